package org.ilplang.internal.interpreter;

import java.util.List;
import java.util.Map;
import org.ilplang.internal.model.Goal;

/**
 * What a solve is asked to do.
 *
 * @param goals the objectives by rank; with none, the last one declared
 */
public record Plan(List<Goal> goals, boolean relaxation, String method, Map<String, Object> options) {
    public static final Plan DEFAULT = new Plan(List.of(), false, "auto", Map.of());
}
