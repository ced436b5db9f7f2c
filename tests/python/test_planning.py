"""Lots, keywords, errors and warnings."""
import json
import math
import re
from pathlib import Path

import geopandas
import numpy
import pytest
from shapely.geometry import Point, Polygon, box, mapping, shape

import windrow

DATA = Path(__file__).parents[1] / "formats/data"


def test_a_mower_covers_a_shapely_lawn(lawn):
    tour = windrow.plan(lawn, model="mulch", width=0.5)
    path = shape(tour)
    assert path.is_closed and path.length == pytest.approx(tour.report["length_m"])
    assert lawn.buffer(-0.24).contains(path)
    assert path.buffer(0.25).intersection(lawn).area > 0.995 * lawn.area
    assert tour.complete and tour.crs is None


def test_keywords_give_the_commands_plan(lawn_file, command):
    tour = windrow.plan(lawn_file, model="adjustable", width="60cm", throw_distance=6, garage=(2, 3.5),
                        planner="sweep", edge_laps=numpy.int64(1), from_="10%", overlap=None)
    said = command("plan", "lawn.wkt", "--model", "adjustable", "--width", "0.6", "--throw-distance", "6m",
                   "--garage", "2,3.5", "--planner", "sweep", "--from", "10%", "--json", "-o", "theirs.plan")
    assert tour.report == json.loads(said.stdout)
    assert tour.text("plan") == Path("theirs.plan").read_text()


def test_every_flag_is_in_the_docstring(command):
    flags = set(re.findall(r"^ +(?:-\w, )?--([\w-]+)", command("plan", "--help").stdout, re.MULTILINE))
    named = {word.strip("_").replace("_", "-") for word in re.findall(r"(\w+)=", windrow.plan.__doc__)}
    assert flags - named == {"output", "to", "max-size", "json", "strict", "all-parts", "quiet", "verbose", "help"}


def test_points_lists_switches_and_profiles(lawn):
    walled = dict(model="bin", outside="wall", garage=Point(29, 19), bin_area="40m2")
    one = windrow.plan(lawn, dump=[-0.5, 1], **walled)
    two = windrow.plan(lawn, dump=[(-0.5, 1), Point(30.5, 19)], **walled)
    assert math.dist(one.report["garage"], (29, 19)) < 0.6
    assert two.report["length_m"] < one.report["length_m"]
    tractor = windrow.plan(lawn, machine="lawn-tractor", reverse=True)
    assert any(leg.reverse for leg in tractor.legs())
    assert not any(leg.reverse for leg in windrow.plan(lawn, machine="lawn-tractor", reverse=False).legs())
    for garage in numpy.array([3.0, 4.0]), geopandas.GeoSeries([Point(3, 4)]):
        assert math.dist(windrow.plan(lawn, model="mulch", garage=garage).report["garage"], (3, 4)) < 0.6


def test_an_unsound_tour_is_not_complete():
    with pytest.warns(windrow.WindrowWarning):
        tour = windrow.plan(box(0, 0, 12, 8))
    assert tour.report["pixels_left"] == 0 and not tour.complete


def test_a_frame_gives_its_roles_and_its_coordinate_system():
    east, north = 500_000, 5_000_000
    frame = geopandas.GeoDataFrame(
        {"role": ["lot", "obstacle"], "seen": numpy.array(["2020-01-01"] * 2, "datetime64[ns]")},
        geometry=[box(east, north, east + 30, north + 20), box(east + 5, north + 5, east + 15, north + 15)],
        crs="EPSG:32633")
    for lot in frame, frame.to_crs("EPSG:4326"):
        tour = windrow.plan(lot, model="mulch")
        assert tour.report["area_m2"] == pytest.approx(500, rel=0.01)
        assert lot.geometry[0].contains(shape(tour)) and tour.crs == str(lot.crs)
        assert windrow.plan(lot.geometry[0], model="mulch", crs=lot.crs).crs == tour.crs
    with pytest.raises(windrow.InputError) as raised:
        windrow.plan(frame[frame.role == "none"])
    assert "nan" not in str(raised.value)


def test_a_shape_is_in_metres_unless_something_names_its_coordinates():
    small = box(10, 50, 10.001, 50.001)
    named = {**mapping(small), "crs": {"type": "name", "properties": {"name": "EPSG:4326"}}}
    for lot, keywords in (named, {}), (small, {"crs": "EPSG:4326"}):
        assert windrow.plan(lot, model="mulch", **keywords).report["area_m2"] == pytest.approx(7975, rel=0.01)
    assert windrow.plan(box(10, 50, 20, 60), model="mulch").report["area_m2"] == pytest.approx(100, 1e-3)
    assert windrow.plan(box(0, 0, 100, 100), model="mulch", units="ft").report["area_m2"] == pytest.approx(929, 1e-3)


def test_a_file_that_needs_gdal():
    assert windrow.plan(DATA / "yard.gpkg", model="mulch").crs is not None


@pytest.mark.parametrize("name, value", [("widht", "1"), ("width", "-3"), ("model", "fixd"), ("garage", "1"),
                                         ("machine", "none.machine"), ("width", "1km")])
def test_an_error_has_the_commands_message(lawn_file, command, name, value):
    with pytest.raises(windrow.InputError) as raised:
        windrow.plan(lawn_file, **{name: value})
    assert f"windrow: {raised.value}\n" == command("plan", "lawn.wkt", f"--{name}", value).stderr


def test_a_warning_points_at_the_callers_line(lawn):
    with pytest.warns(windrow.WindrowWarning, match="reach has no effect on the mulch model") as warned:
        windrow.plan(lawn, model="mulch", reach=3)
    assert warned[0].filename == __file__


def nested(depth):
    inner = {"type": "Point", "coordinates": [0, 0]}
    for _ in range(depth):
        inner = {"type": "GeometryCollection", "geometries": [inner]}
    return inner


@pytest.mark.parametrize("lot", [
    Polygon(), Point(0, 0), {}, {"type": "Polygon"}, {"type": "Polygon", "coordinates": [[[0, 0], ["x", {}]]]},
    {"type": "Polygon", "coordinates": [[[0, 0], [math.nan, 0], [9, math.inf], [0, 0]]]},
    box(0, 0, 1e300, 1e300), box(0, 0, 1e-300, 1e-300), nested(200), "", "none.dxf", ".", "a\0b", "\udcff.wkt"],
    ids=lambda lot: type(lot).__name__)
def test_a_bad_lot_is_an_input_error(lot):
    with pytest.raises(windrow.InputError):
        windrow.plan(lot)


@pytest.mark.parametrize("keywords", [
    {"width": math.nan}, {"width": True}, {"width": ""}, {"capacity": 10**40}, {"capacity": 2.5}, {"reverse": "x"},
    {"model": "\udcff"}, {"garage": (1, 2, 3, 4)}, {"garage": (math.inf, 0)}, {"threads": -1}, {"": 1}])
def test_a_bad_value_is_an_input_error(lawn, keywords):
    with pytest.raises(windrow.InputError):
        windrow.plan(lawn, **keywords)


def test_a_wrong_type_is_a_type_error(lawn):
    for lot, keywords in (None, {}), (7, {}), (lawn, {"width": object()}), (lawn, {"output": "a.svg"}):
        with pytest.raises(TypeError):
            windrow.plan(lot, **keywords)


def test_the_released_names_are_still_there():
    assert {"IllegalTour", "InputError", "Leg", "ThrowModel", "Tour", "WindrowWarning", "load", "plan"} <= set(
        windrow.__all__)
    assert {"report", "complete", "crs", "legs", "write", "text"} <= set(dir(windrow.Tour))
    assert windrow.Leg._fields == ("start", "end", "working", "chute_deg", "throw_m", "empty_bin", "speed_mps",
                                   "radius_m", "reverse", "ends_trip")
