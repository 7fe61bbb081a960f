import dask.array
from distributed import Client, LocalCluster
import skybend


def refract(zenith, kelvin):
    return skybend.refraction(
        zenith, given="true", temperature_k=kelvin, pressure_hpa=744, humidity_percent=15,
        latitude_deg=-30.24, height_m=2663, wavelength_um=0.62, threads=1)


if __name__ == "__main__":
    with LocalCluster(n_workers=2, host="127.0.0.1", dashboard_address=None) as cluster, Client(cluster):
        zenith = dask.array.linspace(0, 70, 1_000_000, chunks=100_000)
        kelvin = dask.array.linspace(280, 288, 1_000_000, chunks=100_000)
        print(dask.array.map_blocks(refract, zenith, kelvin, dtype=float).max().compute())
