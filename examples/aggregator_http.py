#!/usr/bin/env python3
"""An outside aggregator over HTTP. It needs only the standard library, and tenant.py beside it.

usage: aggregator_http.py [--stay] URL ID TOKEN_FILE

It answers every offer and prints every notice that is kept. It ends with its first award, or with --stay goes on.
If its token is refused, or the market is away for a minute, it ends with status 1.
"""
import http.client
import json
import sys
import time
import urllib.error
import urllib.request
from pathlib import Path
from typing import Optional

import tenant

WAIT_SECONDS = 5
PATIENCE_SECONDS = 60


class Refused(Exception):
    """The market has said no, and would say so again."""

    def __init__(self, status: int, body: bytes) -> None:
        try:
            detail = json.loads(body)["detail"]
        except (ValueError, KeyError, TypeError):
            detail = "this is not the market's address"
        super().__init__(f"{status}: {detail}")
        self.status = status


class Market:
    def __init__(self, url: str, name: str, token_file: Path) -> None:
        self.url = f"{url.rstrip('/')}/v1/aggregators/{name}"
        self.token_file = token_file

    def call(self, route: str, body: Optional[bytes] = None) -> bytes:
        """Tries again while the market is away. Sending a response twice is harmless."""
        give_up = time.monotonic() + PATIENCE_SECONDS
        while True:
            token = "".join(self.token_file.read_text().split()[-1:])
            headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
            try:
                with urllib.request.urlopen(urllib.request.Request(self.url + route, body, headers), timeout=30) as reply:
                    return bytes(reply.read())
            except urllib.error.HTTPError as error:
                refusal = Refused(error.code, error.read())
                if error.code not in (429, 502, 503, 504):
                    raise refusal from error
                trouble = str(refusal)
            except (OSError, http.client.HTTPException) as error:
                trouble = str(error)
            if time.monotonic() > give_up:
                sys.exit(f"{self.url} does not answer: {trouble}")
            time.sleep(1)


def main(stay: bool, url: str, name: str, token_file: str) -> None:
    market = Market(url, name, Path(token_file))
    seen: set[str] = set()
    after = 0
    while True:
        for offer in json.loads(market.call(f"/offers?wait={WAIT_SECONDS}"))["offers"]:
            seen.add(offer["offer_id"])
            try:
                market.call("/responses", json.dumps(tenant.answer(offer)).encode())
            except Refused as refusal:
                # 409 says that the offer has closed meanwhile. Any other refusal would come again.
                if refusal.status != 409:
                    raise
        while (page := json.loads(market.call(f"/notices?after={after}")))["notices"]:
            after = page["next"]
            for notice in page["notices"]:
                tenant.tell(notice)
                if notice["type"] == "award" and notice["offer_id"] in seen and not stay:
                    return


if __name__ == "__main__":
    arguments = [each for each in sys.argv[1:] if each != "--stay"]
    if len(arguments) != 3:
        sys.exit(__doc__)
    try:
        main("--stay" in sys.argv, *arguments)
    except (Refused, OSError, ValueError) as failure:
        sys.exit(str(failure))
    except KeyboardInterrupt:
        sys.exit(130)
