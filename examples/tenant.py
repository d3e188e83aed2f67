"""What both example clients do with offers and notices. Put your own model of your customers in answer()."""
import sys
from datetime import datetime, timezone
from typing import Optional, TypedDict

# The customers begin to respond at a gain of DEAD_ZONE times a carrier's usual price, and give all they can at SATURATION.
DEAD_ZONE = 0.05
SATURATION = 0.5

ByName = dict[str, list[float]]


class Billing(TypedDict):
    reference: ByName


class Offer(TypedDict):
    offer_id: str
    deadline: str
    slot_minutes: int
    prices: ByName
    incentives: ByName
    baseline_kw: ByName
    substitution: dict[str, float]
    max_rates: dict[str, float]
    max_rates_by_slot: ByName
    max_kwh: dict[str, float]
    efficiency: dict[str, float]
    billing: Billing


class Response(TypedDict):
    schema_version: int
    offer_id: str
    response_kw: ByName


class Notice(TypedDict, total=False):
    type: str
    day: str
    offer_id: Optional[str]
    clearing_id: str
    round: int
    bill: float
    currency: str
    reason: str
    version: int
    amount: float
    estimated_kwh: Optional[float]


def mean(values: list[float]) -> float:
    return sum(values) / len(values)


def gains(offer: Offer, kind: str, carrier: str) -> list[float]:
    """What one kWh of positive response gains the customers in each slot."""
    prices = offer["prices"][carrier]
    if kind == "shift":
        return [price - mean(prices) for price in prices]
    if kind == "substitute":
        ratio = offer["substitution"][carrier]
        return [price - ratio * power for price, power in zip(prices, offer["prices"]["electricity"])]
    usual = mean(offer["billing"]["reference"][carrier])
    return [max(0.0, price + incentive - usual) for price, incentive in zip(prices, offer["incentives"][carrier])]


def balanced(kw: list[float], efficiency: float) -> list[float]:
    """Shrinks the larger side of a shift until what is moved in, at its efficiency, makes up for what is moved out."""
    out = sum(each for each in kw if each > 0)
    back = -efficiency * sum(each for each in kw if each < 0)
    moved = min(out, back)
    return [each * moved / (out if each > 0 else back) if moved else 0.0 for each in kw]


def programme_kw(offer: Offer, programme: str) -> list[float]:
    kind, carrier = programme.split("_")
    baseline = offer["baseline_kw"][carrier]
    rates = offer["max_rates_by_slot"].get(programme, [offer["max_rates"][programme]] * len(baseline))
    usual = abs(mean(offer["billing"]["reference"][carrier])) or 1.0
    kw = []
    for gain, rate, load in zip(gains(offer, kind, carrier), rates, baseline):
        share = min(1.0, max(0.0, (abs(gain) / usual - DEAD_ZONE) / (SATURATION - DEAD_ZONE)))
        kw.append(share * rate * load * (1 if gain > 0 else -1))
    if kind == "shift":
        kw = balanced(kw, offer["efficiency"].get(programme, 1.0))
    kwh = sum(each for each in kw if each > 0) * offer["slot_minutes"] / 60
    most = offer["max_kwh"].get(programme, kwh)
    return [round(each * (most / kwh if kwh > most else 1), 3) + 0.0 for each in kw]


def answer(offer: Offer) -> Response:
    """It depends on the offer alone, so an offer that comes twice gets the same answer."""
    return {"schema_version": 1, "offer_id": offer["offer_id"],
            "response_kw": {programme: programme_kw(offer, programme) for programme in offer["max_rates"]}}


def is_open(offer: Offer) -> bool:
    return datetime.fromisoformat(offer["deadline"].replace("Z", "+00:00")) > datetime.now(timezone.utc)


def tell(notice: Notice) -> None:
    """Prints a notice. A type that it does not know is passed over."""
    kind, day = notice["type"], notice.get("day")
    if kind == "award":
        print(f"{day}: awarded round {notice['round']}, bill {notice['bill']:.2f} {notice['currency']}", flush=True)
    elif kind == "cancellation":
        print(f"{day}: clearing {notice['clearing_id']} is cancelled, and nothing of it binds", flush=True)
    elif kind == "prices":
        print(f"{day}: the prices are settled", flush=True)
    elif kind == "statement":
        estimate = "" if notice.get("estimated_kwh") is None else ", partly an estimate"
        print(f"{day}: statement {notice['version']}, {notice['amount']:.2f} {notice['currency']}{estimate}", flush=True)
    elif kind == "rejection":
        print("rejected:", notice["reason"], file=sys.stderr)
