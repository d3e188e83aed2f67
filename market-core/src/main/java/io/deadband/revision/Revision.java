package io.deadband.revision;

import io.deadband.pricing.Quote;
import io.deadband.response.Answer;
import io.deadband.response.Belief;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.util.List;
import java.util.Map;

/** Learns from a round's answers. The same lesson must always give the same beliefs, for a restart replays it. */
@FunctionalInterface
public interface Revision {

    /** What the operator believes after the lesson, by aggregator. One that did not answer keeps its belief. */
    Map<String, Belief> revise(Lesson lesson);

    /**
     * What a round leaves to learn from.
     *
     * @param beliefs what the round was priced with, by aggregator
     * @param answers this round's, by aggregator, without the silent ones
     * @param earlier the answers of earlier rounds and days, by aggregator, oldest first
     */
    record Lesson(
            Site site,
            Forecast forecast,
            Map<String, Belief> beliefs,
            Quote quote,
            Map<String, Answer> answers,
            Map<String, List<Answer>> earlier) {}
}
