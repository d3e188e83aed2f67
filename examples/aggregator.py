#!/usr/bin/env python3
"""An outside aggregator that answers one day's offers, prints its award and exits. Needs only kcat.

usage: aggregator.py BROKER ID [KCAT OPTION...]
"""
import json
import subprocess
import sys
from datetime import datetime, timezone
from typing import TypedDict

# Curtailing P kW costs its customers A * P + B * P^2 an hour. Put your own model here.
A = 0.9
B = 0.01


class Offer(TypedDict):
    offer_id: str
    deadline: str
    prices: dict[str, list[float]]
    incentives: dict[str, list[float]]
    baseline_kw: dict[str, list[float]]
    max_rates: dict[str, float]


def curtail(offer: Offer, carrier: str) -> list[float]:
    """The kW at which one more costs the customers what it gains them, within the offered rate."""
    rate = offer["max_rates"].get("curtail_" + carrier, 0.0)
    slots = zip(offer["prices"][carrier], offer["incentives"][carrier], offer["baseline_kw"][carrier])
    return [round(min(rate * kw, max(0.0, (price + incentive - A) / (2 * B))), 3) for price, incentive, kw in slots]


def is_open(offer: Offer) -> bool:
    return datetime.fromisoformat(offer["deadline"].replace("Z", "+00:00")) > datetime.now(timezone.utc)


def main(broker: str, name: str, *options: str) -> None:
    kcat = ["kcat", "-b", broker, *options]
    answered: set[str] = set()
    consume = ["-q", "-u", "-X", "auto.offset.reset=earliest", "-G", name]
    with subprocess.Popen([*kcat, *consume, f"deadband.offers.{name}", f"deadband.notices.{name}"],
                          stdout=subprocess.PIPE, text=True) as messages:
        try:
            for line in messages.stdout or ():
                message = json.loads(line)
                if "type" not in message and is_open(message):
                    response = {"schema_version": 1, "offer_id": message["offer_id"],
                                "response_kw": {"curtail_" + each: curtail(message, each) for each in message["prices"]}}
                    subprocess.run([*kcat, "-P", "-t", f"deadband.responses.{name}"],
                                   input=json.dumps(response), text=True, check=True)
                    answered.add(message["offer_id"])
                elif message.get("type") == "rejection":
                    print("rejected:", message["reason"], file=sys.stderr)
                elif message.get("type") == "award" and message["offer_id"] in answered:
                    print(f"{message['day']}: awarded round {message['round']}, "
                          f"bill {message['bill']:.2f} {message['currency']}")
                    return
        finally:
            messages.terminate()


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
