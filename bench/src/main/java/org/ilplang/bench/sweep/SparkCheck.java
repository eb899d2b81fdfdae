package org.ilplang.bench.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ilplang.bench.support.Processes;
import org.ilplang.bench.support.Scratch;

/**
 * Sweeps 10,000 scenarios on one thread, on all cores, and through spark-submit on two executor processes of a cluster
 * on the loopback address. One executor is killed on the way. The three tables must be the same.
 */
public final class SparkCheck {
    private static final int SCENARIOS = 10_000;
    private static final int PATIENCE_SECONDS = 900;

    private final Path root = Path.of(System.getProperty("ilp.root", "."));
    private final Path target = root.resolve("extensions/spark/target");
    private boolean killed;
    private boolean lossNoticed;

    private SparkCheck() {}

    public static void main(String[] arguments) throws IOException {
        System.exit(new SparkCheck().run() ? 0 : 1);
    }

    private boolean run() throws IOException {
        Path home = build();
        try (Scratch scratch = new Scratch()) {
            Workload work = new Workload(scratch);
            Path scenarios = work.scenarios(SCENARIOS);
            Path out = scratch.file("results.csv");
            System.out.println("one thread: " + work.sweep(1).run(scenarios, out));
            List<String> expected = Workload.answers(out);
            work.sweep(Runtime.getRuntime().availableProcessors()).run(scenarios, out);
            boolean threadsAgree = Workload.answers(out).equals(expected);
            System.out.println("all cores: " + (threadsAgree ? "the same" : "DIFFERENT"));
            Files.delete(out);
            submit(
                    home,
                    List.of(
                            work.model.toString(),
                            "--scenarios",
                            scenarios.toString(),
                            "--out",
                            out.toString(),
                            "--show",
                            Workload.SHOWN));
            boolean sparkAgrees = Workload.answers(out).equals(expected);
            System.out.println("Spark: " + (sparkAgrees ? "the same" : "DIFFERENT") + "; an executor was "
                    + (lossNoticed ? "lost" : "NOT LOST"));
            return threadsAgree && sparkAgrees && lossNoticed && expected.size() == SCENARIOS + 1;
        }
    }

    /** Builds the jar, and a Spark installation from the jars that Maven has. */
    private Path build() throws IOException {
        Path home = target.resolve("spark-home");
        execute(
                new ProcessBuilder(
                                "mvn",
                                "--batch-mode",
                                "--quiet",
                                "package",
                                "-DskipTests",
                                "-Pspark,spark-home",
                                "-pl",
                                "extensions/spark",
                                "-am")
                        .directory(root.toFile()),
                line -> {});
        Files.writeString(home.resolve("RELEASE"), "");
        return home;
    }

    private void submit(Path home, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED",
                "-cp",
                home.resolve("jars") + "/*",
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local-cluster[2,1,1024]"));
        for (String setting : List.of(
                "ui.enabled=false",
                "driver.host=127.0.0.1",
                "driver.bindAddress=127.0.0.1",
                "master.rest.enabled=false")) {
            command.addAll(List.of("--conf", "spark." + setting));
        }
        try (Stream<Path> built = Files.list(target)) {
            command.add(built.map(Path::toString)
                    .filter(name -> name.endsWith("-all.jar"))
                    .findFirst()
                    .orElseThrow());
        }
        command.addAll(arguments);
        ProcessBuilder driver = new ProcessBuilder(command).directory(home.toFile());
        driver.environment()
                .putAll(Map.of(
                        "SPARK_HOME", home.toString(),
                        "SPARK_SCALA_VERSION", "2.13",
                        "SPARK_LOCAL_IP", "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME", "localhost"));
        execute(driver, this::watch);
    }

    private void watch(String line) {
        lossNoticed |= killed && line.contains("ExecutorLostFailure");
        if (!killed && line.contains("Finished task 2.0 in stage 1.0")) {
            ProcessHandle.current()
                    .descendants()
                    .filter(SparkCheck::isExecutor)
                    .findFirst()
                    .ifPresent(executor -> killed = executor.destroyForcibly());
        }
    }

    /** The executors are the driver's children that run Java. */
    private static boolean isExecutor(ProcessHandle process) {
        return process.info().command().orElse("").endsWith("java")
                && !process.parent().equals(Optional.of(ProcessHandle.current()));
    }

    private static void execute(ProcessBuilder command, Consumer<String> watcher) throws IOException {
        List<String> output = new ArrayList<>();
        if (Processes.run(command, PATIENCE_SECONDS, watcher.andThen(output::add)) != 0) {
            throw new IOException(String.join("\n", output.subList(Math.max(0, output.size() - 60), output.size())));
        }
    }
}
