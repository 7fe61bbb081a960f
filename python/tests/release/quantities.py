from astropy import units as u
import skybend

delay = skybend.delay(
    [0, 60, 120] * u.deg, given="true", wavelength_um=230 * u.GHz, latitude_deg=-23 * u.deg, height_m=5 * u.km,
    temperature_k=-3 * u.deg_C, pressure_hpa=560 * u.hPa, pwv_mm=1.2 * u.mm, errors="nan")
print(delay.wet_m.to(u.mm))
