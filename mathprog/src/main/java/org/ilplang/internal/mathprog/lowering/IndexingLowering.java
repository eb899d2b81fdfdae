package org.ilplang.internal.mathprog.lowering;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.ilplang.internal.mathprog.parser.MathProgLexer;
import org.ilplang.internal.mathprog.parser.MathProgParser.BracesContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.ComparisonContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.EntriesContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.ExprContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.ParenthesesContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.ReferenceContext;
import org.ilplang.internal.source.Fault;
import org.ilplang.internal.source.Span;
import org.ilplang.internal.syntax.Expr;
import org.ilplang.internal.syntax.Indexing;
import org.ilplang.internal.syntax.Operator;

/** Lowers indexing expressions, and the literal sets that look like them. */
final class IndexingLowering {
    /** The most parts of a tuple, in MathProg. */
    static final int MOST_PARTS = 20;

    /** An indexing, and how many parts its members have. */
    record Domain(Indexing indexing, int dimension) {}

    private final VisibleNames names;
    private final ExpressionLowering expressions;

    IndexingLowering(VisibleNames names, ExpressionLowering expressions) {
        this.names = names;
        this.expressions = expressions;
    }

    /**
     * Lowers a domain. Its dummy indices stay in scope until the caller ends them. An entry that is a member and not a set starts
     * a literal set, which takes all the rest: glpsol reads <code>{I, 1, 2}</code> as <code>{I, {1, 2}}</code>.
     */
    Domain domain(EntriesContext entries) {
        List<Expr> parts = new ArrayList<>();
        int dimension = 0;
        boolean isLiteral = false;
        for (int at = 0; at < entries.item.size() && !isLiteral; at++) {
            Typed entry = entry(entries.item.get(at));
            isLiteral = entry.type() != Type.SET;
            entry = isLiteral ? literal(entry, entries.item.subList(at + 1, entries.item.size())) : entry;
            parts.add(entry.expr());
            dimension += Math.max(1, entry.dimension());
        }
        requireParts(dimension, names.span(entries));
        Expr filter = entries.filter == null
                ? null
                : expressions.lower(entries.filter).asCondition();
        return new Domain(new Indexing(names.span(entries), parts, filter), dimension);
    }

    private Typed literal(Typed first, List<ExprContext> rest) {
        List<Expr> members = new ArrayList<>(List.of(first.asMember()));
        for (ExprContext item : rest) {
            Typed member = expressions.lower(item);
            members.add(member.asMember());
            member.sharedDimension(first.dimension());
        }
        Span span = first.span().to(members.get(members.size() - 1).span());
        return new Typed(new Expr.SetOf(span, members, null), Type.SET, first.dimension());
    }

    static void requireParts(int dimension, Span place) {
        if (dimension > MOST_PARTS) {
            throw new Fault(place, "a tuple has at most " + MOST_PARTS + " parts", null);
        }
    }

    /** Lowers braces where a set is wanted. */
    Typed braces(BracesContext braces) {
        Span span = names.span(braces);
        if (braces.entries() == null) {
            return new Typed(new Expr.SetOf(span, List.of(), null), Type.SET, Typed.ANY);
        }
        int outer = names.dummies.size();
        Domain domain = domain(braces.entries());
        Indexing over = domain.indexing();
        boolean isPlainSet = over.parts().size() == 1 && over.filter() == null && names.dummies.size() == outer;
        names.keepDummies(outer);
        Expr set = isPlainSet ? over.parts().get(0) : new Expr.SetOf(span, List.of(), over);
        return new Typed(
                set instanceof Expr.SetOf inner ? new Expr.SetOf(span, inner.items(), inner.over()) : set,
                Type.SET,
                domain.dimension());
    }

    /** An entry that brings in indices has the type of a set, and their number as its dimension. */
    private Typed entry(ExprContext item) {
        if (!(ExpressionLowering.innermost(item) instanceof ComparisonContext test
                && test.word != null
                && test.word.getType() == MathProgLexer.IN
                && test.NOT() == null)) {
            return expressions.lower(item);
        }
        ParserRuleContext left = ExpressionLowering.innermost(test.union(0));
        List<? extends ParserRuleContext> items =
                left instanceof ParenthesesContext tuple ? tuple.expr() : List.of(left);
        List<Expr> pattern = new ArrayList<>();
        List<Expr.Name> fresh = new ArrayList<>();
        for (ParserRuleContext part : items) {
            pattern.add(patternItem(part, fresh));
        }
        Span leftSpan = names.span(left);
        if (fresh.isEmpty()) {
            throw new Fault(
                    leftSpan,
                    leftSpan.quoted() + " brings in no new dummy index",
                    "choose a name that is not in use here; a condition goes after `:`");
        }
        Typed set = expressions.lower(test.union(1));
        set.asSet();
        set.sharedDimension(pattern.size());
        names.dummies.addAll(fresh);
        Expr bound = pattern.size() == 1 ? pattern.get(0) : new Expr.Tuple(leftSpan, pattern);
        Operator in = new Operator(Operator.Kind.IN, names.span(test.word));
        return new Typed(
                new Expr.Chain(names.span(test), List.of(bound, set.expr()), List.of(in)), Type.SET, fresh.size());
    }

    private Expr patternItem(ParserRuleContext part, List<Expr.Name> fresh) {
        if (ExpressionLowering.innermost(part) instanceof ReferenceContext reference
                && reference.getChildCount() == 1) {
            Expr.Name name = names.reference(reference);
            if (!names.isKnown(name.text())) {
                Expr.Name dummy = names.asDummy(name);
                if (fresh.stream().anyMatch(other -> other.text().equals(dummy.text()))) {
                    throw new Fault(
                            name.span(),
                            "`" + name.text() + "` stands twice in this pattern",
                            "use two names, and a condition after `:` to make them equal");
                }
                fresh.add(dummy);
                names.allDummies.add(dummy.text());
                return dummy;
            }
            if (part instanceof ReferenceContext) {
                return name;
            }
        }
        Expr given = expressions.lower(part).asSymbol();
        return given instanceof Expr.Name name && !names.isDummy(name.text())
                ? Builtin.SLICE.call(given.span(), List.of(given))
                : given;
    }
}
