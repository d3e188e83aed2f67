package io.deadband.events;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RequestLimitsTest {
    private static final Entry.Inputs DAY = ((Entry.Requested) Samples.entries().get(0)).inputs();

    @Test
    void aSitePastTheLimitIsRefusedWithBothCounts() {
        assertThat(new RequestLimits(1).refusal(DAY)).isEmpty();
        assertThat(new RequestLimits(0).refusal(DAY).orElseThrow()).contains("has 1 aggregators", "at most 0");
    }

    @Test
    void aDayThatNoRecordCouldHoldIsRefusedByItsSize() {
        var large = new Entry.Inputs(DAY.site(), DAY.forecast(), DAY.method(), false, "x".repeat(17 << 20));

        assertThat(RequestLimits.DEFAULT.refusal(large).orElseThrow()).contains("2026-10-25 takes 17.0 MiB", "16 MiB");
    }
}
