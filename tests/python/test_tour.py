"""What a tour gives, and throw models and writers that are functions."""
import csv
import gc
import itertools
import json
import math
import pickle
from pathlib import Path
from xml.etree import ElementTree

import pytest
from shapely.geometry import box, shape

import windrow

FROZEN = Path(__file__).parents[1] / "frozen/plans"


@pytest.fixture
def tour(lawn_file):
    return windrow.plan(lawn_file, model="adjustable", throw_distance="6m", origin=(60, 25))


def test_every_format_is_the_commands(tour, command):
    suffixes = "svg html gcode geojson csv dxf kml gpx waypoints".split()
    command("plan", "lawn.wkt", "--model", "adjustable", "--throw-distance", "6m", "--origin", "60,25",
            "--speed", "2km/h", *(f"--output=theirs.{suffix}" for suffix in suffixes))
    for suffix in suffixes:
        tour.write(Path(f"ours.{suffix}"), speed="2km/h")
        assert Path(f"ours.{suffix}").read_bytes() == Path(f"theirs.{suffix}").read_bytes()
    assert tour.text("gcode", speed="2km/h") == Path("ours.gcode").read_text()
    with pytest.warns(windrow.WindrowWarning, match="another tour"):
        assert tour.text("trace").startswith("windrow-trace")


def test_a_long_mission_names_its_files(tour):
    files = tour.write("m.waypoints", max_items=100)
    assert len(files) > 1 and files == sorted(Path().glob("m*.waypoints"))


def test_legs_are_the_lines_that_geojson_gets(tour):
    legs = tour.legs()
    for feature in json.loads(tour.text("geojson"))["features"]:
        for start, end in itertools.pairwise(feature["geometry"]["coordinates"]):
            leg, said = next(legs), feature["properties"]
            assert math.dist(start, leg.start) + math.dist(end, leg.end) < 1e-3
            assert (leg.working, leg.throw_m) == (said["working"], pytest.approx(said.get("throw_m", 0)))
            assert leg.chute_deg == {"left": -90, "front": 0, "right": 90, None: None}[said.get("chute")]
    assert next(legs, None) is None


def test_an_endless_tour_streams_and_is_no_line():
    tour = windrow.plan(box(0, 0, 1e7, 1e7), model="fixed", edge_laps=0)
    with pytest.raises(windrow.InputError, match="too many for one line"):
        shape(tour)
    with pytest.raises(windrow.InputError, match="the limit is"):
        tour.text("csv")
    legs = tour.legs()
    next(legs)
    del tour
    gc.collect()
    assert sum(1 for _ in itertools.islice(legs, 20_000)) == 20_000


def test_it_is_stored_loaded_and_pickled(tour):
    tour.write("stored.plan")
    for twin in windrow.load("stored.plan"), pickle.loads(pickle.dumps(tour)):
        assert list(twin.legs()) == list(tour.legs()) and str(twin) == str(tour)
    Path("cut.plan").write_text(Path("stored.plan").read_text()[:500])
    with pytest.raises(windrow.InputError, match="cut.plan"):
        windrow.load("cut.plan")


@pytest.mark.parametrize("file", sorted(FROZEN.glob("*.plan")), ids=lambda file: file.stem)
def test_a_released_plan_opens(file):
    tour = windrow.load(file)
    assert tour.report["length_m"] > 0
    assert pickle.loads(pickle.dumps(tour)).report == tour.report


def test_a_notebook_gets_a_picture(tour):
    assert ElementTree.fromstring(tour._repr_svg_()).tag.endswith("svg")
    assert "adjustable" in repr(tour) and "Tour" in str(tour)


def test_the_lot_is_never_overwritten(tour, lawn_file):
    before = lawn_file.read_text()
    tour.write("stored.plan")
    for one in tour, windrow.load("stored.plan"):
        for to in "gcode", lambda tour: ["text"]:
            with pytest.raises(windrow.InputError):
                one.write(lawn_file, to)
    assert lawn_file.read_text() == before


def test_a_writer_is_a_function_and_its_file_is_whole_or_untouched(tour):
    def rows(tour):
        yield b"x,y\n"
        yield from ("{},{}\n".format(*leg.end) for leg in tour.legs())

    def failing(tour):
        yield "half"
        raise KeyError("mine")

    tour.write("path.txt", rows)
    with pytest.raises(KeyError, match="mine"):
        tour.write("path.txt", failing)
    with pytest.raises(TypeError):
        tour.write("path.txt", lambda tour: [7])
    with pytest.raises(OSError):
        tour.write("/dev/full", rows)
    written = [(float(row["x"]), float(row["y"])) for row in csv.DictReader(Path("path.txt").open())]
    assert written == [leg.end for leg in tour.legs()]


def weak_to_the_left(angle, bearing, load):
    if 45 < bearing < 135:
        return None
    return (1, 4) if angle < 0 else 9 - 2 * load


def test_a_throw_model_is_a_function_and_its_plan_replays_without_python(lawn, command):
    tour = windrow.plan(lawn, model=weak_to_the_left, width=0.5)
    assert (tour.report["model"], tour.report["reach"]) == ("weak-to-the-left", 17)
    throws = [leg for leg in tour.legs() if leg.chute_deg is not None]
    assert any(leg.throw_m > 4 for leg in throws)
    for leg in throws:
        heading = math.degrees(math.atan2(leg.end[0] - leg.start[0], leg.end[1] - leg.start[1]))
        assert not 46 < (heading + leg.chute_deg) % 360 < 134
        assert leg.chute_deg >= 0 or 1 <= leg.throw_m <= 4
    tour.write("own.plan")
    assert "the tour is legal" in command("verify", "own.plan").stdout


def test_a_throw_model_has_a_chute_and_a_name(lawn):
    model = windrow.ThrowModel(lambda angle, bearing, load: 20, angles=[-90, 90], name="Side chute")
    tour = windrow.plan(lawn, model=model, width=0.5, throw_distance=7)
    assert (tour.report["model"], tour.report["reach"]) == ("side-chute", 14)
    assert {leg.chute_deg for leg in tour.legs()} == {None, -90, 90}


@pytest.mark.parametrize("model, error", [
    (lambda angle, bearing, load: 1 / 0, ZeroDivisionError), (lambda angle: 5, TypeError),
    (lambda *_: "far", TypeError), (lambda *_: True, TypeError), (lambda *_: (1, 2, 3), TypeError),
    (lambda *_: math.nan, windrow.InputError), (lambda *_: None, windrow.InputError),
    (lambda *_: (5, 2), windrow.InputError), (windrow.ThrowModel(lambda *_: 5, angles=[]), windrow.InputError),
    (windrow.ThrowModel(lambda *_: 5, angles=[math.nan]), windrow.InputError),
    (windrow.ThrowModel(lambda *_: 5, angles=range(10**5)), windrow.InputError),
    (windrow.ThrowModel(lambda *_: 5, scatter=3), windrow.InputError)])
def test_a_faulty_throw_model_raises(lawn, model, error):
    with pytest.raises(error):
        windrow.plan(lawn, model=model)
