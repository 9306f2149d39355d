from pathlib import Path

import pandas
import pytest

import stepmap


@pytest.mark.parametrize("modules", [None, "pdm"])
def test_tables_of_an_assembly(modules):
    cart = stepmap.open("cart.stp", modules)
    assert [(it["id"], it["quantity"]) for it in cart.bom()] == [("WHEEL", 4)]
    (root,) = cart.tree()
    assert [len(axle["children"]) for axle in root["children"]] == [2, 2]
    assert sorted(pandas.DataFrame(cart.table("parts"))["id"]) == ["AXLE-SET", "CART", "WHEEL"]
    (wheel,) = [it for it in cart.by_type("Product") if it.id == "WHEEL"]
    wheel.name = "Castor"
    assert cart.bom()[0]["name"] == "Castor"


def test_columns_and_conditions(ship):
    rows = ship.table("Product_version", ["id", "of_product.name"], where="id = 'A'")
    assert [(it["id"], it["of_product.name"]) for it in rows] == [("A", "Bilge pump")]


def test_an_unchanged_data_frame_changes_nothing(ship):
    tally = ship.apply("zones", pandas.DataFrame(ship.table("zones")))
    assert tally == {"added": 0, "changed": 0, "unchanged": 2, "removed": 0}
    ship.save("same.stp")
    assert Path("same.stp").read_bytes() == Path("ship.mim.stp").read_bytes()


def test_a_missing_key_changes_nothing_and_none_clears(ship):
    ship.apply("zones", [{"id": "Z-21", "description": None}, {"id": "Z-2", "name": "Hold"}])
    zones = {it["id"]: (it["name"], it["description"]) for it in ship.table("zones")}
    assert zones["Z-21"] == ("Pump bay", None) and zones["Z-2"] == ("Hold", None)
    (hold,) = [it for it in ship.by_type("Zone_element") if it.id == "Z-2"]
    assert [it.type for it in ship.referrers(hold)] == ["Zone_element_version"]


def test_a_bad_row_means_that_nothing_changes(ship):
    before = ship.table("zones")
    with pytest.raises(stepmap.Error, match="row 2, column parent"):
        ship.apply("zones", [{"id": "Z-1"}, {"id": "Z-2", "parent": "nowhere"}])
    assert ship.table("zones") == before


def test_the_modules_are_listed():
    assert [it["name"] for it in stepmap.modules()["sets"]][:2] == ["core", "pdm"]
