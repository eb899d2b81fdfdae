package org.ilplang;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;

/** The outcome of one scenario of a {@link Sweep}. It is immutable, and can be sent between JVMs that run the same ilp. */
public final class ScenarioResult implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String status;
    private final double objective;
    private final double gap;
    private final double seconds;
    private final String message;
    private final LinkedHashMap<String, Object> values;

    /** Makes a result, as a {@link Sweep.Runner} may need to. An objective or a gap that is missing is NaN. */
    public ScenarioResult(
            String status, double objective, double gap, double seconds, String message, Map<String, Object> values) {
        this.status = status;
        this.objective = objective;
        this.gap = gap;
        this.seconds = seconds;
        this.message = message;
        this.values = new LinkedHashMap<>(values);
    }

    static ScenarioResult without(String status, double seconds, String message) {
        return new ScenarioResult(status, Double.NaN, Double.NaN, seconds, message, Map.of());
    }

    /** Returns the word for a solve's {@link org.ilplang.form.Status}, or {@code error} for a bad scenario. */
    public String status() {
        return status;
    }

    /** Returns the objective's value, if there is a solution. */
    public OptionalDouble objective() {
        return Double.isNaN(objective) ? OptionalDouble.empty() : OptionalDouble.of(objective);
    }

    /** Returns the relative distance from the objective to the bound, if there are both. */
    public OptionalDouble gap() {
        return Double.isNaN(gap) ? OptionalDouble.empty() : OptionalDouble.of(gap);
    }

    /** Returns the time spent on building and solving. */
    public double seconds() {
        return seconds;
    }

    /** Returns the error, or why there is no proof; else the empty string. */
    public String message() {
        return message;
    }

    /** Returns the values that were asked for: doubles, booleans and strings. An indexed one gives one for each member. */
    public Map<String, Object> values() {
        return Collections.unmodifiableMap(values);
    }

    @Override
    public String toString() {
        return status
                + (Double.isNaN(objective) ? "" : " " + objective)
                + (values.isEmpty() ? "" : " " + values)
                + (message.isEmpty() ? "" : ": " + message);
    }
}
