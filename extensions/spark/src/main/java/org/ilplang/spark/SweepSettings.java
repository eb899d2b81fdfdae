package org.ilplang.spark;

import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import org.ilplang.Engine;
import org.ilplang.SolveOptions;
import org.ilplang.Sweep;
import org.jspecify.annotations.Nullable;

/** What makes the same sweep on the driver and on each executor. */
final class SweepSettings implements Serializable {
    private static final long serialVersionUID = 1L;

    final ArrayList<String> shown = new ArrayList<>();
    final HashMap<String, String> common = new HashMap<>();

    @Nullable
    String method;

    @Nullable
    Duration timeLimit;

    SweepSettings copy() {
        SweepSettings copy = new SweepSettings();
        copy.shown.addAll(shown);
        copy.common.putAll(common);
        copy.method = method;
        copy.timeLimit = timeLimit;
        return copy;
    }

    Sweep.Builder sweepOf(Path model) {
        Sweep.Builder sweep =
                Sweep.of(Engine.builder().allowEverything().build().compile(model));
        shown.forEach(sweep::show);
        common.forEach(sweep::set);
        if (method != null) {
            sweep.using(SolveOptions.using(method));
        }
        return timeLimit == null ? sweep : sweep.timeLimit(timeLimit);
    }
}
