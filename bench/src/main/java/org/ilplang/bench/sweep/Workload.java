package org.ilplang.bench.sweep;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.ilplang.Engine;
import org.ilplang.Sweep;
import org.ilplang.bench.support.Scratch;

/** A facility-location model that reads a table, and scenarios for it of which one in a thousand is bad. */
final class Workload {
    static final String SHOWN = "open";

    private static final String MODEL = """
            set Plants from "freight.csv" (plant);
            set Markets from "freight.csv" (market);
            param freight[Plants, Markets] from "freight.csv" (plant, market -> cost);
            param demand[Markets] in [0, inf] default 20;
            param capacity = 80;
            param rent = 150;
            var ship[Plants, Markets] >= 0;
            var open[Plants] binary;
            minimize cost: sum(p in Plants, m in Markets) freight[p, m] * ship[p, m] + sum(p in Plants) rent * open[p];
            subject to supply[p in Plants]: sum(m in Markets) ship[p, m] <= capacity * open[p];
            subject to serve[m in Markets]: sum(p in Plants) ship[p, m] >= demand[m];
            solve;
            """;

    final Path model;

    private final Scratch scratch;

    Workload(Scratch scratch) throws IOException {
        this.scratch = scratch;
        model = Files.writeString(scratch.file("model.ilp"), MODEL);
        Random random = new Random(1);
        StringBuilder freight = new StringBuilder("plant,market,cost\n");
        for (int route = 0; route < 50; route++) {
            freight.append("p" + route / 10 + ",m" + route % 10 + "," + (1 + random.nextInt(20)) + "\n");
        }
        Files.writeString(scratch.file("freight.csv"), freight);
    }

    Path scenarios(int count) throws IOException {
        Path file = scratch.file("scenarios-" + count + ".csv");
        Random random = new Random(2);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("scenario,capacity,rent,demand[m0]\n");
            for (int row = 0; row < count; row++) {
                int demand = row % 1000 == 999 ? -1 : random.nextInt(60);
                out.write(row + "," + (45 + random.nextInt(100)) + "," + (50 + random.nextInt(300)) + "," + demand
                        + "\n");
            }
        }
        return file;
    }

    Sweep sweep(int threads) {
        return Sweep.of(Engine.builder().allowEverything().build().compile(model))
                .show(SHOWN)
                .threads(threads)
                .build();
    }

    /** Returns a table of results without its column {@code seconds}. */
    static List<String> answers(Path results) throws IOException {
        return Files.readAllLines(results).stream()
                .map(line -> line.replaceFirst("^((?:[^,]*,){7})[^,]*", "$1"))
                .toList();
    }
}
