package org.ilplang.spark;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.logging.Logger;
import org.apache.spark.sql.SparkSession;
import org.ilplang.Diagnostic;
import org.ilplang.Sweep;

/** The main class for {@code spark-submit}: {@code ilp sweep}, with the solving done by the executors. */
public final class SweepJob {
    private static final String USAGE = "usage: spark-submit ilp-spark-all.jar MODEL.ilp --scenarios S.csv --out R.csv"
            + " [--show EXPRESSIONS] [--set NAME=VALUE] [--using METHOD] [--time-limit S] [--table OPTION=VALUE] [--file PATH]";
    private static final int LOG_EVERY = 1000;

    private final Logger log = Logger.getLogger(SweepJob.class.getName());
    private final Map<String, Path> paths = new HashMap<>();
    private final Map<String, String> tableOptions = new HashMap<>();
    private SparkSweep sweep;

    SweepJob(String... arguments) {
        if (arguments.length % 2 == 0) {
            throw new IllegalArgumentException(USAGE);
        }
        sweep = SparkSweep.of(Path.of(arguments[0]));
        for (int i = 1; i < arguments.length; i += 2) {
            take(arguments[i], arguments[i + 1]);
        }
    }

    /** Runs the sweep. Wrong usage, or a mistake in the model, is an exception, which fails the application. */
    public static void main(String[] arguments) {
        SweepJob job = new SweepJob(arguments);
        SparkSession spark = SparkSession.builder().appName("ilp sweep").getOrCreate();
        try {
            job.run(spark);
        } finally {
            spark.stop();
        }
    }

    private void take(String flag, String value) {
        String[] pair = value.split("=", 2);
        if (pair.length < 2 && (flag.equals("--set") || flag.equals("--table"))) {
            throw new IllegalArgumentException(flag + " takes NAME=VALUE\n" + USAGE);
        }
        switch (flag) {
            case "--scenarios", "--out" -> paths.put(flag, Path.of(value));
            case "--table" -> tableOptions.put(pair[0].strip(), pair[1]);
            case "--set" -> sweep = sweep.set(pair[0].strip(), pair[1]);
            case "--show" -> sweep = sweep.show(value);
            case "--using" -> sweep = sweep.using(value);
            case "--file" -> sweep = sweep.withFile(Path.of(value));
            case "--time-limit" -> sweep = sweep.timeLimit(Duration.ofNanos((long) (1e9 * Double.parseDouble(value))));
            default -> throw new IllegalArgumentException("there is no flag " + flag + "\n" + USAGE);
        }
    }

    void run(SparkSession spark) {
        Path scenarios = paths.get("--scenarios");
        Path out = paths.get("--out");
        if (scenarios == null || out == null) {
            throw new IllegalArgumentException(USAGE);
        }
        Sweep.Builder builder = sweep.on(spark);
        tableOptions.forEach(builder::tableOption);
        Map<String, Long> statuses = builder.build().run(scenarios, out, new Sweep.Observer() {
            @Override
            public void progress(long done, long total) {
                if (done % LOG_EVERY == 0) {
                    log.info(done + " of " + total + " scenarios are done");
                }
            }

            @Override
            public void warning(Diagnostic warning) {
                log.warning(warning.toString());
            }
        });
        log.info("wrote " + out + ": " + statuses);
    }
}
