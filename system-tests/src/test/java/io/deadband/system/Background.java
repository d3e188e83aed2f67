package io.deadband.system;

import io.deadband.embedded.MarketClient;
import io.deadband.events.ClearingStatus;
import io.deadband.events.Entry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Days that are being cleared while the test does something else. */
final class Background {
    private Background() {}

    static CompletableFuture<List<ClearingStatus>> clear(MarketClient client, List<Entry.Inputs> days) {
        return CompletableFuture.supplyAsync(
                () -> {
                    List<ClearingStatus> ended = new ArrayList<>();
                    try {
                        client.clear(days, (status, repeated) -> ended.add(status));
                    } catch (IOException | InterruptedException e) {
                        throw new AssertionError(e);
                    }
                    return ended;
                },
                work -> {
                    var thread = new Thread(work);
                    thread.setDaemon(true);
                    thread.start();
                });
    }

    static List<ClearingStatus> finish(CompletableFuture<List<ClearingStatus>> clearing) {
        return Patience.until(() -> clearing, CompletableFuture::isDone).join();
    }
}
