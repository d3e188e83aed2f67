package io.deadband.operator.api;

import io.deadband.http.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What a request says beside its options: whether it is a dry run, and any names that mean nothing.
 *
 * @param notices one for each name that was ignored, or taken for another
 */
record OtherParameters(boolean dryRun, List<String> notices) {
    private static final String DRY_RUN = "dry_run";

    /** A dry run is recognised however it is spelt and wherever it stands, for ignoring it would settle the day. */
    static OtherParameters of(
            Map<String, List<String>> query,
            List<String> knownInQuery,
            Map<String, List<String>> form,
            List<String> knownInForm) {
        List<String> notices = new ArrayList<>();
        boolean inQuery = read(query, knownInQuery, notices);
        boolean inForm = read(form, knownInForm, notices);
        return new OtherParameters(inQuery || inForm, notices);
    }

    private static boolean read(Map<String, List<String>> given, List<String> known, List<String> notices) {
        boolean dryRun = false;
        for (Map.Entry<String, List<String>> parameter : given.entrySet()) {
            String name = parameter.getKey();
            boolean meansDryRun = name.matches("(?i)dry\\W?_?(run)?");
            if (meansDryRun) {
                for (String value : parameter.getValue().isEmpty() ? List.of("") : parameter.getValue()) {
                    dryRun |= Parameters.flag(name, value);
                }
            }
            if (!known.contains(name)) {
                notices.add(
                        meansDryRun
                                ? "\"" + name + "\" was taken for the query parameter " + DRY_RUN
                                : Parameters.unknown(name, known));
            }
        }
        return dryRun;
    }
}
