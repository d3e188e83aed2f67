#!/usr/bin/env python3
"""An outside aggregator on Kafka. It needs kcat, and tenant.py beside it.

usage: aggregator.py [--stay] BROKER ID [KCAT OPTION...]

It answers every offer and prints every notice. It ends with its first award, or with --stay goes on.
If the broker goes away, it ends with status 1.
"""
import json
import subprocess
import sys

import tenant


def main(stay: bool, broker: str, name: str, *options: str) -> None:
    kcat = ["kcat", "-b", broker, *options]
    answered: set[str] = set()
    # A deployed broker lets an aggregator use only groups that begin so.
    consume = ["-q", "-u", "-X", "auto.offset.reset=earliest", "-G", f"deadband.aggregator.{name}.example"]
    with subprocess.Popen([*kcat, *consume, f"deadband.offers.{name}", f"deadband.notices.{name}"],
                          stdout=subprocess.PIPE, text=True) as messages:
        try:
            for line in messages.stdout or ():
                message = json.loads(line)
                if "type" in message:
                    tenant.tell(message)
                    if message["type"] == "award" and message["offer_id"] in answered and not stay:
                        return
                elif tenant.is_open(message):
                    subprocess.run([*kcat, "-P", "-t", f"deadband.responses.{name}"],
                                   input=json.dumps(tenant.answer(message)), text=True, check=True)
                    answered.add(message["offer_id"])
        finally:
            messages.terminate()
    sys.exit(f"kcat has stopped reading from {broker}")


if __name__ == "__main__":
    arguments = [each for each in sys.argv[1:] if each != "--stay"]
    if len(arguments) < 2:
        sys.exit(__doc__)
    try:
        main("--stay" in sys.argv, *arguments)
    except (OSError, subprocess.CalledProcessError) as failure:
        # The command itself is left out, since its options may hold a password.
        sys.exit(f"kcat failed: {getattr(failure, 'strerror', 'the response was not sent')}")
    except KeyboardInterrupt:
        sys.exit(130)
