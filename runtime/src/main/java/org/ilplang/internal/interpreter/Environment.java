package org.ilplang.internal.interpreter;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import org.ilplang.internal.methods.MethodRegistry;
import org.ilplang.internal.parser.ScriptParser;
import org.ilplang.internal.source.Fault;
import org.ilplang.internal.source.Source;
import org.ilplang.internal.syntax.Script;
import org.ilplang.internal.tables.Tables;
import org.ilplang.internal.text.TextFiles;
import org.ilplang.spi.Method;
import org.ilplang.spi.TableSource;
import org.jspecify.annotations.Nullable;

/** What all the sessions of one engine share. It is safe for any number of threads. */
public final class Environment {
    public final Grants grants;
    public final double seconds;
    public final long steps;
    public final int size;
    final int threads;
    final Tables tables;

    private final List<Method> given;
    private final MethodRegistry atHand;
    private final Map<String, Script> library = new ConcurrentHashMap<>();
    private @Nullable MethodRegistry withClassPath;

    public Environment(
            Grants grants,
            double seconds,
            long steps,
            int size,
            int threads,
            List<Method> methods,
            List<TableSource> sources) {
        this.grants = grants;
        this.seconds = seconds;
        this.steps = steps;
        this.size = size;
        this.threads = threads;
        tables = new Tables(sources);
        given = List.copyOf(methods);
        atHand = new MethodRegistry(given);
    }

    /** Searches the class path only for a name that is not at hand, as the search is slow. */
    public Method method(String name) {
        for (Method method : atHand.all()) {
            if (method.name().equals(name)) {
                return method;
            }
        }
        return registry().named(name);
    }

    public synchronized MethodRegistry registry() {
        if (withClassPath == null) {
            List<Method> outside = new ArrayList<>(given);
            ServiceLoader.load(Method.class).forEach(outside::add);
            withClassPath = new MethodRegistry(outside);
        }
        return withClassPath;
    }

    Script standardModule(String name) {
        return library.computeIfAbsent(name, Environment::readModule);
    }

    private static Script readModule(String name) {
        try (InputStream in =
                Environment.class.getClassLoader().getResourceAsStream("org/ilplang/stdlib/" + name + ".ilp")) {
            if (in == null) {
                throw new Fault(
                        "the standard library has no module `" + name + "`",
                        "the manual's page on the library lists them; a file is imported as \"" + name + ".ilp\"");
            }
            String shown = "std/" + name + ".ilp";
            return ScriptParser.parse(new Source(shown, TextFiles.decode(in.readAllBytes(), shown), null));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
