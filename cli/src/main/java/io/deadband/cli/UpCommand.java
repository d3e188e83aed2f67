package io.deadband.cli;

import io.deadband.embedded.DataFolder;
import io.deadband.embedded.Endpoints;
import io.deadband.embedded.Services;
import io.deadband.embedded.Stack;
import io.deadband.events.Entry;
import io.deadband.site.Site;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
        name = "up",
        description = {
            "Starts Kafka, PostgreSQL and the services, and takes forecasts over HTTP until Ctrl-C.",
            "Days chosen with --from, --days or --forecast are cleared first."
        },
        footer = {"%nExample:", "  deadband up cases/park --days 7"})
final class UpCommand extends StackCommand {

    @Override
    public Integer call() throws IOException, InterruptedException {
        Case input = readCase(options.choosesDays());
        Stack.Market market = input.market();
        List<Entry.Inputs> days = requests(input, market);
        try (DataFolder data = claimData();
                Stack stack = start(data, input, market)) {
            if (!input.days().isEmpty()) {
                var report = new Report(input.site(), outFolder(), this::say);
                clear(stack, days, report);
                report.finish(out());
            }
            announce(stack.endpoints(), data, input.site());
            while (true) {
                stack.check();
                Thread.sleep(200);
            }
        }
    }

    private void announce(Endpoints endpoints, DataFolder data, Site site) {
        out().println("""
                Deadband is up. Ctrl-C stops it.
                  Dashboard  %s/
                             user analyst, with the token in %s as password
                  Forecasts  POST %s/v1/sites/%s/forecasts
                             with the bearer token in %s
                  Kafka      %s
                  SQL        deadband sql "QUERY", or the URI in %s""".formatted(
                        endpoints.history(),
                        data.secretFile(Services.ANALYST_TOKEN),
                        endpoints.http(),
                        site.id(),
                        data.secretFile(Services.OPERATOR_TOKEN),
                        endpoints.kafka(),
                        data.root().resolve("endpoints.json")));
    }
}
