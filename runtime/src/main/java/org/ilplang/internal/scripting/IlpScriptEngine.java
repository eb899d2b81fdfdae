package org.ilplang.internal.scripting;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.script.AbstractScriptEngine;
import javax.script.Bindings;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.ilplang.Declaration;
import org.ilplang.Diagnostic;
import org.ilplang.Engine;
import org.ilplang.IlpException;
import org.ilplang.Listener;
import org.ilplang.Result;
import org.ilplang.Session;
import org.ilplang.Syntax;
import org.ilplang.Table;
import org.ilplang.form.Position;
import org.jspecify.annotations.Nullable;

/**
 * One session, as at the prompt. A binding gives its value to the set or parameter of its name. {@code eval} returns
 * the last value printed or the last {@link Result}, whichever came later.
 */
final class IlpScriptEngine extends AbstractScriptEngine {
    /** The attribute that holds an {@link Engine} with grants or caps. It is read at the first {@code eval}. */
    private static final String ENGINE_ATTRIBUTE = "org.ilplang.Engine";

    private final ScriptEngineFactory factory;
    private final Map<String, Object> bound = new HashMap<>();
    private @Nullable Session session;

    IlpScriptEngine(ScriptEngineFactory factory) {
        this.factory = factory;
    }

    @Override
    public @Nullable Object eval(String script, ScriptContext scriptContext) throws ScriptException {
        if (session == null) {
            session = (scriptContext.getAttribute(ENGINE_ATTRIBUTE) instanceof Engine given ? given : Engine.create())
                    .newSession();
        }
        Last last = new Last(scriptContext);
        try {
            bindAll(session.listener(last), script, scriptContext);
            session.evaluate(Objects.toString(scriptContext.getAttribute(ScriptEngine.FILENAME), "script"), script);
            return last.value;
        } catch (IlpException failure) {
            Diagnostic first = failure.diagnostics().get(0);
            Position at = first.position().orElse(null);
            String message = first.message()
                    + first.hint().map(hint -> " (" + hint + ")").orElse("");
            ScriptException thrown = at == null
                    ? new ScriptException(message)
                    : new ScriptException(message, at.file(), at.line(), at.column());
            thrown.initCause(failure);
            throw thrown;
        }
    }

    /** Binds the attributes that the script names or the session has. One that neither declares is declared here. */
    private void bindAll(Session into, String script, ScriptContext scriptContext) {
        Set<String> declared = new HashSet<>();
        Set<String> names = new LinkedHashSet<>();
        for (Declaration declaration : into.declarations()) {
            declared.add(declaration.name());
            names.add(declaration.name());
        }
        boolean declaring = false;

        for (Syntax.Token token : Syntax.tokens(script)) {
            String text = script.substring(token.start(), token.end());
            if (token.kind() == Syntax.Kind.NAME) {
                names.add(text);
                if (declaring) {
                    declared.add(text);
                }
            }
            declaring = token.kind() == Syntax.Kind.KEYWORD
                    ? List.of("set", "param", "var").contains(text)
                    : declaring && (token.kind() == Syntax.Kind.NAME || text.equals(","));
        }
        Map<String, Object> changed = new LinkedHashMap<>();
        for (String name : names) {
            Object value = scriptContext.getAttribute(name);
            // A number or a string that was bound before may have been changed by `let` since.
            boolean isSame = value != null
                    && value.equals(bound.get(name))
                    && (value instanceof Number || value instanceof String || value instanceof Boolean);
            if (value != null && !isSame) {
                if (!declared.contains(name)) {
                    into.evaluate((value instanceof Set ? "set " : "param ") + name);
                }
                changed.put(name, value);
            }
        }
        into.bindAll(changed);
        bound.putAll(changed);
    }

    @Override
    public @Nullable Object eval(Reader reader, ScriptContext scriptContext) throws ScriptException {
        StringWriter text = new StringWriter();
        try {
            reader.transferTo(text);
        } catch (IOException failure) {
            throw new ScriptException(failure);
        }
        return eval(text.toString(), scriptContext);
    }

    @Override
    public Bindings createBindings() {
        return new SimpleBindings();
    }

    @Override
    public ScriptEngineFactory getFactory() {
        return factory;
    }

    private static final class Last implements Listener {
        private final ScriptContext context;
        private @Nullable Object value;

        Last(ScriptContext context) {
            this.context = context;
        }

        @Override
        public void output(String text) {
            write(context.getWriter(), text);
        }

        @Override
        public void warning(Diagnostic warning) {
            write(context.getErrorWriter(), warning.toString());
        }

        @Override
        public void printed(List<Object> values, String text) {
            value = values.size() == 1 ? values.get(0) : values;
            output(text);
        }

        @Override
        public void printed(Table table) {
            value = table;
            output(table.toString());
        }

        @Override
        public void solved(Result result) {
            value = result;
        }

        private static void write(@Nullable Writer writer, String text) {
            try {
                if (writer != null) {
                    writer.append(text).append(System.lineSeparator()).flush();
                }
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
    }
}
