import multiprocessing
import pickle
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import stepmap


def one(model, entity, **values):
    (found,) = [it for it in model.by_type(entity) if values.items() <= it.to_dict().items()]
    return found


def test_objects_by_type_and_label(ship):
    assert sorted(it.id for it in ship.by_type("product")) == ["BP-9", "Z-20", "Z-21"]
    bay = one(ship, "Zone_element", id="Z-21")
    assert (bay.type, bay.name, bay["description"]) == ("Zone_element", "Pump bay", "Port side")
    assert bay.is_a("Product") and not bay.is_a("Location")
    assert ship[bay.label] == bay and len({ship[bay.label], bay}) == 1
    assert bay in ship and bay.label in ship and "nobody" not in ship
    assert len(ship) == len(list(ship))
    assert {"id", "name", "description", "label"} <= set(dir(bay))
    assert repr(bay).startswith(f"<Zone_element {bay.label} id='Z-21' name='Pump bay'")
    assert "ship.mim.stp" in repr(ship)


def test_values_of_each_kind(ship):
    berth = one(ship, "Location", name="Berth 7")
    assert berth.description is None
    assert len(berth.alternative_location_representations) == 3
    latitude = one(ship, "Global_location_representation").latitude
    assert latitude.value_component == {"plane_angle_measure": 63.44}
    assert latitude.unit.si_unit is False
    latitude.value_component = 60
    assert latitude.value_component == {"plane_angle_measure": 60.0}


def test_unknown_names_are_also_the_usual_errors(ship):
    bay = one(ship, "Zone_element", id="Z-21")
    assert not hasattr(bay, "nmae")
    with pytest.raises(stepmap.Error, match="did you mean `name`"):
        bay.nmae = "x"
    with pytest.raises(KeyError):
        ship["nobody"]
    with pytest.raises(stepmap.Error, match="`pdm`"):
        ship.by_type("Part")


def test_a_change_that_does_not_fit_changes_nothing(ship):
    version = one(ship, "Zone_element_version", id="1")
    before, loop = version.to_dict(), []
    loop.append(loop)
    for name, value, code in [
        ("id", 7, "wrong-type"),
        ("id", None, "missing-value"),
        ("id", b"x", "wrong-type"),
        ("id", object(), "wrong-type"),
        ("id", "\ud800", "wrong-type"),
        ("id", float("nan"), "not-finite"),
        ("id", loop, "too-deep"),
        ("of_product", one(ship, "Product", id="BP-9"), "wrong-type"),
        ("of_product", stepmap.new("core").add("Zone_element", id="Z"), "foreign-object"),
    ]:
        with pytest.raises(stepmap.Error) as raised:
            setattr(version, name, value)
        assert raised.value.code == code
    assert version.to_dict() == before


def test_adding_and_removing(ship):
    count = len(ship)
    with pytest.raises(stepmap.Error, match="`id` of Zone_element is mandatory"):
        ship.add("Zone_element")
    zone = ship.add("Zone_element", id="Z-1")
    version = ship.add("Zone_element_version", id="A", of_product=zone)
    assert ship.referrers(zone) == [version]
    with pytest.raises(stepmap.Error, match=version.label):
        ship.remove(zone)
    ship.remove(zone, version)
    assert len(ship) == count and zone not in ship and "removed" in repr(zone)
    for use in (lambda: zone.id, lambda: ship.remove(zone), lambda: ship.referrers(zone)):
        with pytest.raises(stepmap.Error, match="removed"):
            use()


def test_saving_edits_the_file(ship):
    base = Path("ship.mim.stp").read_bytes()
    ship.save("same.stp")
    assert Path("same.stp").read_bytes() == base
    one(ship, "Zone_element", id="Z-21").name = "Bilge"
    for name in ("ship.mim.stp", "ship.yaml", "ship.json", "ship.stp.gz"):
        ship.save(Path(name))
        assert stepmap.open(name).diff(ship) == []
    assert Path("ship.mim.stp").read_bytes() == base.replace(b"Pump bay", b"Bilge")
    (change,) = stepmap.open("same.stp").diff(ship)
    assert change["attributes"] == [{"name": "name", "old": "Pump bay", "new": "Bilge"}]


def test_an_error_carries_its_diagnostics():
    Path("bad.yaml").write_text("objects:\n  Location: {a: {}}\n  Locaton: {}\n")
    with pytest.raises(stepmap.Error) as raised:
        stepmap.open("bad.yaml")
    found = pickle.loads(pickle.dumps(raised.value)).diagnostics
    assert [(it.file, it.line) for it in found] == [("bad.yaml", 2), ("bad.yaml", 3)]
    with pytest.raises(stepmap.Error, match="cannot read"):
        stepmap.open("nowhere.stp")


def test_threads_share_a_model(ship):
    def work(number):
        ship.add("Location", name=f"L{number}")
        ship.save(f"{number}.stp")

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(8)))
    assert len(ship.by_type("Location")) == 10


def count_objects(name):
    return len(stepmap.open(name))


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="needs fork")
def test_a_forked_process_works_too(ship):
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(count_objects, ["ship.mim.stp"]).get(300) == len(ship)
