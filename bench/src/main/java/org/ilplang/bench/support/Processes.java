package org.ilplang.bench.support;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Starts other programs, and other JVMs on this class path. */
public final class Processes {
    private Processes() {}

    public static boolean isInstalled(String program) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }

    public static List<String> java(List<String> jvmFlags, Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(jvmFlags);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(arguments));
        return command;
    }

    /** Hands over each line of output and of errors as it comes, and returns the exit status. */
    public static int run(ProcessBuilder command, double killAfterSeconds, Consumer<String> eachLine)
            throws IOException {
        Process process = command.redirectErrorStream(true).start();
        CompletableFuture<?> deadline = killAfter(process, killAfterSeconds);
        try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
            process.getOutputStream().close();
            lines.lines().forEach(eachLine);
            return process.onExit().join().exitValue();
        } finally {
            deadline.cancel(false);
            kill(process);
        }
    }

    /** Cancel the result to spare the process. */
    public static CompletableFuture<?> killAfter(Process process, double seconds) {
        return CompletableFuture.runAsync(
                () -> kill(process), CompletableFuture.delayedExecutor((long) (1000 * seconds), TimeUnit.MILLISECONDS));
    }

    public static void kill(Process process) {
        if (process.isAlive()) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.toHandle().destroyForcibly();
        }
    }

    public static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e9;
    }

    /** Returns the first core that this process may run on, as Linux numbers them. */
    public static String firstAllowedCore() throws IOException {
        Matcher allowed =
                Pattern.compile("Cpus_allowed_list:\\s*(\\d+)").matcher(Files.readString(Path.of("/proc/self/status")));
        return allowed.find() ? allowed.group(1) : "0";
    }
}
