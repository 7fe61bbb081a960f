import numpy as np
import skybend

paranal = dict(latitude_deg=-24.6272, height_m=2635, temperature_k=285.15, pressure_hpa=744, humidity_percent=15)
zenith = np.array([30, 60, 85])
print(skybend.refraction(zenith, given="apparent", wavelength_um=[[0.55], [2.2]], **paranal))
