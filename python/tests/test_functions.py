import concurrent.futures
import multiprocessing
import pickle

import numpy as np
import pytest
from astropy import units as u
from astropy.table import MaskedColumn
from conftest import REFRACTION_TABLE, TENTH_MICROARCSECOND, tool_rows

import skybend

SITE = dict(latitude_deg=-24.6272, height_m=2635)
WEATHER = dict(temperature_k=285.15, pressure_hpa=744, humidity_percent=15)
AIR = dict(**SITE, **WEATHER)
OPTIONS = "--site paranal --temperature 285.15K --pressure 744hPa --humidity 15%"


def column(rows, name):
    return np.array([row[name] for row in rows])


def test_the_reference_table_goes_through_with_everything_in_arrays():
    table = np.genfromtxt(REFRACTION_TABLE, delimiter=",", names=True, skip_header=1)
    air = {name: table[name] for name in table.dtype.names[1:-1]}
    result = skybend.refraction(table["zenith_apparent_deg"], given="apparent", preset="slalib", **air)
    np.testing.assert_allclose(result, table["refraction_arcsec"], rtol=0, atol=1e-6)


@pytest.mark.parametrize("given, option", [("apparent", "--zenith"), ("true", "--true-zenith")])
def test_refraction_and_delay_agree_with_csharp(given, option):
    zenith = [0, 30, 60, 85, 89, 90.5]
    arguments = f"{OPTIONS} --wavelength 0.6um --azimuth 20 {option} {','.join(map(str, zenith))}"
    air = dict(given=given, wavelength_um=0.6, azimuth_deg=20, **AIR)
    expected = column(tool_rows(f"refract {arguments}"), "refraction_arcsec")
    np.testing.assert_allclose(skybend.refraction(zenith, **air), expected, rtol=0, atol=TENTH_MICROARCSECOND)
    rows = tool_rows(f"delay {arguments} --delay group")
    names = ["delay_m", "delay_hydrostatic_m", "delay_wet_m", "delay_geometric_m"]
    for ours, name in zip(skybend.delay(zenith, kind="group", **air), names):
        np.testing.assert_allclose(ours, column(rows, name), rtol=0, atol=1e-9)


def test_the_index_agrees_with_csharp():
    index = tool_rows(f"air {OPTIONS} --wavelength 10um")[0]
    assert skybend.refractivity(wavelength_um=10, **WEATHER) == pytest.approx(index["refractivity_ppm"], abs=1e-10)
    group = skybend.refractivity(wavelength_um=10, kind="group", **WEATHER)
    assert group == pytest.approx(index["group_refractivity_ppm"], abs=1e-9)


def test_a_spectrum_agrees_with_csharp():
    rows = tool_rows(
        f"spectrum {OPTIONS} --pwv 2 --water-scale-height 1.5km --lapse-rate 6.5 "
        "--frequency 90GHz,183GHz,690GHz --zenith 40")
    sky = skybend.spectrum([90, 183, 690], apparent_zenith_deg=40, pwv_mm=2, water_scale_height_m=1500, **AIR)
    for name, values in sky._asdict().items():
        np.testing.assert_allclose(values, column(rows, name), rtol=1e-9)


def test_a_band_agrees_with_csharp():
    band = tool_rows(f"dispersion {OPTIONS} --filter V --star 4000K --true-zenith 60")[0]
    ours = skybend.band_refraction(60, given="true", band="V", star_temperature_k=4000, **AIR)
    assert ours == pytest.approx(band["refraction_arcsec"], abs=TENTH_MICROARCSECOND)


def test_a_pair_agrees_with_csharp():
    pair = tool_rows(
        f"pair {OPTIONS} --filter K --primary 8000K --secondary 3000K --zenith 50 --parallactic-angle 30 "
        "--separation 2arcsec --position-angle 100")[0]
    offset = skybend.pair(
        2, 100, given="apparent", zenith_deg=50, parallactic_angle_deg=30, band="K", primary_k=8000,
        secondary_k=3000, **AIR)
    assert offset.separation_arcsec == pytest.approx(pair["separation_true_arcsec"], abs=TENTH_MICROARCSECOND)
    assert offset.position_angle_deg == pytest.approx(pair["position_angle_true_deg"], abs=1e-7)


def test_a_baseline_agrees_with_csharp():
    row = tool_rows(
        f"baseline {OPTIONS} --wavelength 2.2um --length 200 --bearing 10 --height-difference 4m "
        "--true-zenith 60 --azimuth 30")[0]
    ours = skybend.baseline(60, 30, length_m=200, bearing_deg=10, height_difference_m=4, wavelength_um=2.2, **AIR)
    for name, value in ours._asdict().items():
        assert value == pytest.approx(row[name], abs=1e-10)


def test_a_curve_is_a_band():
    curve = skybend.Curve([2199.99, 2200, 2200.01] * u.nm, [0, 1, 0])
    narrow = skybend.band_refraction(60, given="apparent", band=curve, star_temperature_k=5000, **AIR)
    assert narrow == pytest.approx(skybend.refraction(60, given="apparent", wavelength_um=2.2, **AIR), abs=1e-6)


def test_arrays_broadcast_whatever_their_layout():
    zenith, wavelength = np.arange(0, 80, 5)[::-2], np.array([[0.4], [2.2], [3000]], dtype=">f8")
    grid = skybend.refraction(zenith, given="true", wavelength_um=wavelength, **AIR)
    assert grid.shape == (3, 8)
    assert grid[1, 2] == skybend.refraction(zenith[2], given="true", wavelength_um=2.2, **AIR)
    assert skybend.refraction([], given="true", wavelength_um=2.2, **AIR).shape == (0,)
    assert isinstance(skybend.refraction(1, given="true", wavelength_um=2.2, **AIR), float)


def test_a_single_element_does_not_depend_on_the_call_before_it():
    changes = [
        {}, dict(temperature_k=270), dict(humidity_percent=120), {}, dict(zenith_deg=100), dict(zenith_deg=90.5),
        dict(zenith_deg=90.5, height_m=5000, latitude_deg=60), dict(given="apparent"), dict(wavelength_um=0.5),
        dict(wavelength_um=0.1), dict(azimuth_deg=0), dict(azimuth_deg=90), dict(pwv_mm=2), dict(pwv_mm=3),
        dict(pwv_mm=3, humidity_percent=None), dict(pwv_mm=1, humidity_percent=None),
        dict(co2_ppm=300), dict(co2_ppm=900), dict(model="ciddor"), dict(preset="slalib"),
        dict(lapse_k_per_km=3), dict(lapse_k_per_km=9), {},
    ]
    for change in changes:
        call = {**AIR, "zenith_deg": 80, "given": "true", "wavelength_um": 1, "errors": "nan", **change}
        among_others = skybend.refraction(**{**call, "zenith_deg": [call["zenith_deg"], 10]})[0]
        np.testing.assert_equal(skybend.refraction(**call), among_others, err_msg=str(change))


def test_quantities_go_in_and_come_out():
    result = skybend.refraction(
        np.pi / 3 * u.rad, given="apparent", latitude_deg=-24.6272 * u.deg, height_m=2.635 * u.km,
        temperature_k=12 * u.deg_C, pressure_hpa=74400 * u.Pa, humidity_percent=15 * u.percent,
        wavelength_um=230 * u.GHz)
    plain = skybend.refraction(60, given="apparent", wavelength_um=299792.458 / 230, **AIR)
    assert result.to_value(u.arcsec) == pytest.approx(plain, abs=1e-9)
    assert skybend.spectrum([1.3] * u.mm, pwv_mm=1, **AIR).brightness_rj_k.unit == u.K


def test_a_masked_element_is_missing_and_never_zero():
    for zenith in [np.ma.array([30, 0], mask=[0, 1]), MaskedColumn([30, 0], mask=[0, 1], unit="deg")]:
        result = skybend.refraction(zenith, given="true", wavelength_um=1, errors="nan", **AIR)
        assert list(np.isnan(result)) == [False, True]


@pytest.mark.parametrize("change, words", [
    (dict(humidity_percent=[10, 120]), "element 1: humidity is 120 %"),
    (dict(wavelength_um=0.15), "opaque"),
    (dict(pressure_hpa=None), "pressure_hpa is needed"),
    (dict(pressure_hpa=3 * u.m), "pressure_hpa"),
    (dict(pressure_hpa=[1, 2, 3], height_m=[1, 2]), "do not broadcast"),
    (dict(model="guess"), "not an air model"),
    (dict(model="ciddor\0x"), "zero character"),
    (dict(threads=-2**32), "threads is negative"),
    (dict(given="observed"), "'apparent' or 'true'"),
    (dict(zenith_deg=100), "meets the ground"),
])
def test_bad_input_raises_with_the_cause(change, words):
    with pytest.raises(skybend.SkybendError, match=words) as caught:
        skybend.refraction(**{**AIR, "zenith_deg": 45, "given": "true", "wavelength_um": 1, **change})
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_a_mistyped_keyword_is_a_type_error():
    with pytest.raises(TypeError, match="temperature_c"):
        skybend.refractivity(temperature_c=3, wavelength_um=1, **WEATHER)


def test_threads_get_their_own_results_and_messages():
    zenith = np.linspace(0, 88, 20_000)
    expected = skybend.refraction(zenith, given="true", wavelength_um=1, threads=1, **AIR)

    def work(number):
        with pytest.raises(skybend.SkybendError, match=f"is {200 + number} deg"):
            skybend.refraction(200 + number, given="true", wavelength_um=1, **AIR)
        return skybend.refraction(zenith, given="true", wavelength_um=1, **AIR)

    with concurrent.futures.ThreadPoolExecutor(6) as pool:
        assert all(np.array_equal(result, expected) for result in pool.map(work, range(40)))


def test_a_dask_cluster_gives_the_same_result():
    import dask.array
    from distributed import Client, LocalCluster

    random = np.random.default_rng(1)
    zenith, kelvin = random.uniform(0, 85, 40_000), random.uniform(270, 290, 40_000)

    def refract(zenith, kelvin):
        air = {**AIR, "temperature_k": kelvin}
        return skybend.refraction(zenith, given="true", wavelength_um=0.6, threads=1, **air)

    chunked = [dask.array.from_array(values, chunks=5000) for values in (zenith, kelvin)]
    cluster = LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    with cluster, Client(cluster) as client:
        lazy = dask.array.map_blocks(refract, *chunked, dtype=float)
        assert np.array_equal(lazy.compute(), refract(zenith, kelvin))
        assert len(client.scheduler_info()["workers"]) == 2


@pytest.mark.parametrize("options, water", [
    ("--pwv 2", dict(pwv_mm=2)), ("--water-scale-height 1km", dict(water_scale_height_m=1000)),
])
def test_the_humidity_and_one_measure_of_the_column_give_the_other(options, water):
    row = tool_rows(f"refract {OPTIONS} {options} --frequency 230GHz --zenith 60")[0]
    ours = skybend.refraction(60, given="apparent", wavelength_um=230 * u.GHz, **water, **AIR)
    assert ours.value == pytest.approx(row["refraction_arcsec"], abs=TENTH_MICROARCSECOND)


def refract(zenith, **more):
    return skybend.refraction(zenith, given="apparent", wavelength_um=2.2, **{**AIR, **more})


def test_a_list_keeps_the_units_and_masks_of_its_items():
    np.testing.assert_allclose(refract([[1, 0.5] * u.rad] * 2).value, refract(np.degrees([[1, 0.5]] * 2)))
    np.testing.assert_allclose(
        refract(60, humidity_percent=[15 * u.percent, 20]).value, refract(60, humidity_percent=[15, 20]))
    masked = np.ma.array([60, 30], mask=[0, 1])
    assert np.isnan(refract([masked] * 2, errors="nan")).tolist() == [[False, True]] * 2


def test_each_bad_element_fails_alone_and_is_named():
    assert np.isnan(refract(60, azimuth_deg=[0, np.nan], errors="nan")).tolist() == [False, True]
    assert np.isnan(skybend.delay(60, given="true", wavelength_um=1, azimuth_deg=np.nan, errors="nan", **AIR).total_m)
    sky = skybend.spectrum([230, 2000, np.nan], errors="nan", **AIR)
    assert np.isnan(sky.transmission).tolist() == [False, True, True]
    with pytest.raises(skybend.SkybendError, match=r"element \(1, 1\)"):
        refract([[10, 20], [30, 200]])


def delays_in_changing_air(count):
    air = {**AIR, "temperature_k": np.linspace(270, 290, count)}
    return skybend.delay(60, given="true", wavelength_um=1, **air).total_m.sum()


def test_a_forked_worker_computes_after_its_parent_has_used_threads():
    expected = delays_in_changing_air(20_000)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(delays_in_changing_air, [20_000]).get(timeout=300) == expected
