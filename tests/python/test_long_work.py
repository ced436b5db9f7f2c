"""Progress, threads and Ctrl-C. Each test waits for an event, and none for a time."""
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from shapely.geometry import Point, box

import windrow

LARGE = box(0, 0, 300, 200) - Point(90, 80).buffer(30)
SLOWLY = {"model": "fixed", "planner": "pixel"}


class Enough(Exception):
    pass


def test_progress_comes_in_the_callers_thread_and_can_stop_the_work():
    calls = []

    def progress(stage, done):
        calls.append((threading.current_thread(), bool(stage), 0 <= done <= 1))
        if len(calls) == 3:
            raise Enough

    with pytest.raises(Enough):
        windrow.plan(LARGE, progress=progress, **SLOWLY)
    assert calls == [(threading.current_thread(), True, True)] * 3


def test_another_thread_runs_meanwhile_and_its_ctrl_c_stops_the_work():
    # With so long an interval, the other thread runs only if the lock is given up.
    planning = threading.Event()
    interrupter = threading.Thread(target=lambda: planning.wait() and os.kill(os.getpid(), signal.SIGINT))
    interrupter.start()
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            windrow.plan(LARGE, progress=lambda stage, done: planning.set(), **SLOWLY)
    finally:
        signal.signal(signal.SIGINT, handler)
        sys.setswitchinterval(interval)
        planning.set()
        interrupter.join()


def test_writing_that_is_stopped_leaves_no_file():
    def stop(stage, done):
        raise Enough

    tour = windrow.plan(box(0, 0, 1e5, 1e5), planner="voronoi", edge_laps=0)
    with pytest.raises(Enough):
        tour.write("endless.csv", max_size="1e9GB", progress=stop)
    assert os.listdir() == []


def test_threads_plan_side_by_side(lawn):
    def length(width):
        return windrow.plan(lawn, model="mulch", width=width, origin=(60, 25)).text("gpx")

    widths = [0.3, 0.4, 0.5, 0.6] * 2
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(length, widths)) == list(map(length, widths))


def test_the_interpreter_can_end_while_a_daemon_plans():
    script = f"""if True:
        import threading, windrow
        planning = threading.Event()
        keywords = dict(progress=lambda stage, done: planning.set(), **{SLOWLY})
        threading.Thread(target=windrow.plan, args=[{LARGE.__geo_interface__}], kwargs=keywords, daemon=True).start()
        planning.wait()"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
