package org.ilplang.internal.mathprog.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.ilplang.internal.common.Spelling;
import org.ilplang.internal.source.Fault;
import org.ilplang.internal.source.Source;
import org.ilplang.internal.source.Span;
import org.ilplang.internal.syntax.Expr;

/** The names that can be seen at one place of a model: the objects declared so far, and the dummy indices around it. */
final class VisibleNames {
    final Map<String, ModelObject> objects = new LinkedHashMap<>();

    /** The names whose declarations have a mistake. What uses them is not reported again. */
    final Set<String> broken = new HashSet<>();

    /** The indices in scope, from the outermost. */
    final List<Expr.Name> dummies = new ArrayList<>();

    final Set<String> allDummies = new HashSet<>();

    /** The name of the latest declaration, from its domain on. */
    String declaring = "";

    boolean isSolved;

    private final Source source;
    private final Map<String, String> aliases = new HashMap<>();

    VisibleNames(Source source) {
        this.source = source;
    }

    Span span(Token token) {
        return new Span(source, token.getStartIndex(), token.getStopIndex() + 1);
    }

    Span span(ParserRuleContext rule) {
        return new Span(source, rule.start.getStartIndex(), rule.stop.getStopIndex() + 1);
    }

    Expr.Name name(ParserRuleContext rule) {
        Span span = span(rule);
        return new Expr.Name(span, span.text());
    }

    /** Like {@link #name}, for a place where a dummy can stand. */
    Expr.Name reference(ParserRuleContext rule) {
        Expr.Name written = name(rule);
        String alias = aliases.get(written.text());
        return alias != null && isDummy(alias) ? new Expr.Name(written.span(), alias) : written;
    }

    /** A dummy may have the name of the object whose domain it is in. A script forbids that, so it gets another. */
    Expr.Name asDummy(Expr.Name name) {
        return name.text().equals(declaring) ? new Expr.Name(name.span(), alias(name.text())) : name;
    }

    private String alias(String name) {
        return aliases.computeIfAbsent(name, key -> {
            String alias = key + "_";
            while (source.text().contains(alias) || aliases.containsValue(alias)) {
                alias += "_";
            }
            return alias;
        });
    }

    boolean isDummy(String name) {
        for (Expr.Name dummy : dummies) {
            if (dummy.text().equals(name)) {
                return true;
            }
        }
        return false;
    }

    boolean isKnown(String name) {
        return objects.containsKey(name) || isDummy(name) || name.equals("Infinity");
    }

    /** Ends the scope of all but the first indices. */
    void keepDummies(int count) {
        dummies.subList(count, dummies.size()).clear();
    }

    void requireNew(Expr.Name name) {
        ModelObject earlier = objects.get(name.text());
        if (earlier != null) {
            throw new Fault(
                    name.span(),
                    "`" + name.text() + "` is already declared, "
                            + earlier.name().span().seenFrom(name.span()),
                    earlier.kind() == ModelObject.Kind.SET || earlier.kind().isParameter()
                            ? "choose another name; if this gives its data, put `data;` before it"
                            : "choose another name");
        }
    }

    void declare(ModelObject object) {
        objects.put(object.name().text(), object);
    }

    ModelObject object(Expr.Name name) {
        ModelObject object = objects.get(name.text());
        if (object != null) {
            return object;
        }
        List<String> known = new ArrayList<>(objects.keySet());
        dummies.forEach(dummy -> known.add(dummy.text()));
        throw new Fault(
                        Fault.Kind.UNKNOWN_NAME,
                        "nothing is named `" + name.text() + "` here",
                        Spelling.nearest(name.text(), known)
                                .map(near -> "did you mean `" + near + "`?")
                                .orElse("declare a name above its first use; a sum's index lasts only to the next `+`"
                                        + " or `-`"))
                .at(name.span());
    }
}
