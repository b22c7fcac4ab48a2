#!/usr/bin/env python3
"""A Galaxy bot: it reads a report a line, and answers each with a line of commands."""
import json
import math
import sys

SETTLER = {"name": "Settler", "drive": 11.5, "hold": 5}
CRUISER = {"name": "Cruiser", "drive": 21, "guns": 2, "gun_power": 8, "shields": 16.5}
PROGRESS = {"name": "Progress", "drive": 2, "weapons": 1, "shields": 1}
ARM_FROM = 15  # the turn on which research gives way to cruisers
WAVE = 20  # cruisers that attack together


def play(report):
    """Yields this turn's commands. It keeps no state, so it can join a game at any turn."""
    turn, side = report["turn"], report["map_size"]
    mine = {p["number"]: p for p in report["my_planets"]}
    if not mine:
        return
    # What is in sight replaces what is remembered, and that replaces a bare position.
    known = {p["number"]: p for p in report["unidentified_planets"] + report.get("remembered_planets", [])}
    known.update({p["number"]: p for p in report["foreign_planets"] + report["uninhabited_planets"]})
    places = {**known, **mine}

    def distance(a, b):  # The map's opposite edges meet.
        return math.hypot(*(min(abs(a[k] - b[k]), side - abs(a[k] - b[k])) for k in "xy"))

    def nearest(origin, planets):
        return min(planets, key=lambda p: distance(origin, p), default=None)

    def send(group, planet):
        return {"send_group": {"group": group["id"], "planet": planet["number"]}}

    reachable = [p for p in known.values() if distance(p, nearest(p, mine.values())) < report["flight_range"]]
    free = [p for p in reachable if not p.get("owner")]
    hostile = [p for p in reachable if p.get("owner")]

    for design in SETTLER, CRUISER:
        if all(c["name"] != design["name"] for c in report["my_ship_classes"]):
            yield {"create_ship_class": design}
    if all(s["name"] != PROGRESS["name"] for s in report["my_sciences"]):
        yield {"create_science": PROGRESS}

    settlers = [g for g in report["my_groups"] if g["ship_class"] == "Settler"]
    home = max(mine.values(), key=lambda p: p["industry"])
    for number, planet in mine.items():
        if planet is home and turn > 0 and sum(g["ships"] for g in settlers) < 10:
            yield {"produce": {"planet": number, "product": "ship", "name": "Settler"}}
        elif planet["industry"] < 0.8 * planet["population"] and planet["resources"] > 0.5:
            yield {"produce": {"planet": number, "product": "capital"}}
        elif turn < ARM_FROM or planet["resources"] < 1:
            yield {"produce": {"planet": number, "product": "science", "name": "Progress"}}
        else:
            yield {"produce": {"planet": number, "product": "ship", "name": "Cruiser"}}

    # Settlers carry spare colonists to free planets, and then to the emptiest of our own.
    claimed = {g["planet"] for g in settlers if g["cargo"]}
    sources = [p for p in mine.values() if p["colonists"] >= 5] or [home]
    for group in (g for g in settlers if g["state"] == "in_orbit"):
        here = places[group["planet"]]
        if group["cargo"] and here["owner"] in ("", report["race"]):
            yield {"unload": {"group": group["id"]}}
        elif here not in sources:
            yield send(group, nearest(here, sources))
        elif count := min(group["ships"], int(here["colonists"] // 2)):
            here["colonists"] = 0
            yield {"load": {"group": group["id"], "cargo": "colonists"}}
            for _ in range(count):
                target = nearest(here, [p for p in free if p["number"] not in claimed])
                target = target or max(mine.values(), key=lambda p: p["size"] - p["population"])
                claimed.add(target["number"])
                if target is not here:
                    yield {"send_group": {"group": group["id"], "planet": target["number"], "ships": 1}}

    # Cruisers gather at home, leave in waves, and stay over a planet until it has fallen.
    cruisers = [g for g in report["my_groups"] if g["ship_class"] == "Cruiser" and g["state"] == "in_orbit"]
    for group in cruisers:
        here = places[group["planet"]]
        strength = sum(g["ships"] for g in cruisers if g["planet"] == here["number"])
        target = nearest(here, hostile or [p for p in reachable if "owner" not in p]) if strength >= WAVE else None
        if here not in hostile and (target or home) is not here:
            yield send(group, target or home)


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps({"commands": list(play(json.loads(line)))}), flush=True)
