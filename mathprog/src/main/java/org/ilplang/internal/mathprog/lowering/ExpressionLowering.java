package org.ilplang.internal.mathprog.lowering;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.ilplang.internal.common.Spelling;
import org.ilplang.internal.mathprog.parser.AmplExtensions;
import org.ilplang.internal.mathprog.parser.MathProgLexer;
import org.ilplang.internal.mathprog.parser.MathProgParser.BracesContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.CallContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.ComparisonContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.ConcatenationContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.ConditionalContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.ConjunctionContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.CrossContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.DomainContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.ExprContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.IntersectionContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.NegationContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.NumberContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.ParenthesesContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.PrimaryContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.ProductContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.QuantifiedContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.RangeContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.ReferenceContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.SetofContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.StringContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.SumContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.UnaryContext;
import org.ilplang.internal.mathprog.parser.MathProgParser.UnionContext;
import org.ilplang.internal.source.Fault;
import org.ilplang.internal.source.Span;
import org.ilplang.internal.syntax.Expr;
import org.ilplang.internal.syntax.Indexing;
import org.ilplang.internal.syntax.Operator;
import org.ilplang.internal.values.Arithmetic;
import org.ilplang.internal.values.ValueFormat;

/**
 * Checks the types of a MathProg expression, and lowers it to our syntax tree. The conversions that MathProg makes silently,
 * of a symbol to a number and of a number to a condition, become nodes of the tree. Below {@code solve}, the name of a
 * variable or a row becomes its suffix {@code .val}.
 */
final class ExpressionLowering {
    private static final List<String> SUFFIXES = List.of("lb", "ub", "status", "val", "dual");

    final IndexingLowering indexings;
    final IdentityHashMap<Expr, Integer> dimensions = new IdentityHashMap<>();

    private final VisibleNames names;

    ExpressionLowering(VisibleNames names) {
        this.names = names;
        indexings = new IndexingLowering(names, this);
    }

    /** Skips the levels of precedence that have no operator here. */
    static ParserRuleContext innermost(ParserRuleContext rule) {
        ParserRuleContext inner = rule;
        while (inner.getChildCount() == 1 && !(inner instanceof PrimaryContext)) {
            inner = (ParserRuleContext) inner.getChild(0);
        }
        return inner;
    }

    Typed lower(ParserRuleContext written) {
        ParserRuleContext rule = innermost(written);
        Span span = names.span(rule);
        if (rule instanceof PrimaryContext primary) {
            return primary(primary, span);
        } else if (rule instanceof ExprContext any) {
            return logical(span, any.conjunction(), any.op);
        } else if (rule instanceof ConjunctionContext all) {
            return logical(span, all.negation(), all.op);
        } else if (rule instanceof NegationContext not) {
            return new Typed(new Expr.Not(span, lower(not.negation()).asCondition()), Type.LOGICAL);
        } else if (rule instanceof ComparisonContext comparison) {
            return comparison(comparison, span);
        } else if (rule instanceof UnionContext union) {
            return setOperation(lowerAll(union.intersection()), union.op);
        } else if (rule instanceof IntersectionContext intersection) {
            return setOperation(lowerAll(intersection.cross()), intersection.op);
        } else if (rule instanceof CrossContext cross) {
            return cross(cross, span);
        } else if (rule instanceof RangeContext range) {
            List<Expr> ends = lowerAll(range.concatenation()).stream()
                    .map(Typed::asNumber)
                    .toList();
            return new Typed(
                    new Expr.Range(span, ends.get(0), ends.get(1), ends.size() > 2 ? ends.get(2) : null), Type.SET);
        } else if (rule instanceof ConcatenationContext joined) {
            return new Typed(Builtin.CONCATENATE.call(span, symbols(joined.sum())), Type.STRING);
        } else if (rule instanceof SumContext sum) {
            return arithmetic(lowerAll(sum.product()), sum.op);
        } else if (rule instanceof ProductContext product) {
            return arithmetic(lowerAll(product.unary()), product.op);
        }
        return unary((UnaryContext) rule, span);
    }

    private List<Typed> lowerAll(List<? extends ParserRuleContext> rules) {
        List<Typed> lowered = new ArrayList<>(rules.size());
        for (ParserRuleContext rule : rules) {
            lowered.add(lower(rule));
        }
        return lowered;
    }

    List<Expr> symbols(List<? extends ParserRuleContext> rules) {
        List<Expr> lowered = new ArrayList<>(rules.size());
        for (ParserRuleContext rule : rules) {
            lowered.add(lower(rule).asSymbol());
        }
        return lowered;
    }

    Operator operator(Token token) {
        Operator.Kind kind = switch (token.getType()) {
            case MathProgLexer.OR -> Operator.Kind.OR;
            case MathProgLexer.AND -> Operator.Kind.AND;
            case MathProgLexer.LT -> Operator.Kind.LT;
            case MathProgLexer.LE -> Operator.Kind.LE;
            case MathProgLexer.EQ -> Operator.Kind.EQ;
            case MathProgLexer.GE -> Operator.Kind.GE;
            case MathProgLexer.GT -> Operator.Kind.GT;
            case MathProgLexer.NE -> Operator.Kind.NE;
            case MathProgLexer.IN -> Operator.Kind.IN;
            case MathProgLexer.WITHIN -> Operator.Kind.WITHIN;
            case MathProgLexer.UNION -> Operator.Kind.UNION;
            case MathProgLexer.DIFF -> Operator.Kind.EXCEPT;
            case MathProgLexer.INTER -> Operator.Kind.INTERSECT;
            case MathProgLexer.CROSS -> Operator.Kind.CROSS;
            case MathProgLexer.PLUS -> Operator.Kind.PLUS;
            case MathProgLexer.MINUS -> Operator.Kind.MINUS;
            case MathProgLexer.STAR -> Operator.Kind.TIMES;
            case MathProgLexer.SLASH -> Operator.Kind.DIVIDE;
            case MathProgLexer.DIV -> Operator.Kind.DIV;
            case MathProgLexer.MOD -> Operator.Kind.MOD;
            default -> Operator.Kind.POWER;
        };
        return new Operator(kind, names.span(token));
    }

    private Typed logical(Span span, List<? extends ParserRuleContext> operands, List<Token> signs) {
        List<Expr> conditions =
                lowerAll(operands).stream().map(Typed::asCondition).toList();
        return new Typed(
                new Expr.Chain(
                        span, conditions, signs.stream().map(this::operator).toList()),
                Type.LOGICAL);
    }

    private Typed comparison(ComparisonContext rule, Span span) {
        Typed left = lower(rule.union(0));
        Typed right = lower(rule.union(1));
        if (rule.relation() != null) {
            List<Expr> sides = List.of(left.asSymbol(), right.asSymbol());
            return new Typed(new Expr.Chain(span, sides, List.of(operator(rule.relation().start))), Type.LOGICAL);
        }
        boolean isMembership = rule.word.getType() == MathProgLexer.IN;
        List<Expr> sides = List.of(isMembership ? left.asMember() : left.asSet(), right.asSet());
        right.sharedDimension(left.dimension());
        Expr test = new Expr.Chain(span, sides, List.of(operator(rule.word)));
        return new Typed(rule.NOT() == null ? test : new Expr.Not(span, test), Type.LOGICAL);
    }

    private Typed setOperation(List<Typed> operands, List<Token> signs) {
        List<Expr> sets = new ArrayList<>();
        int dimension = Typed.ANY;
        for (Typed operand : operands) {
            sets.add(operand.asSet());
            dimension = operand.sharedDimension(dimension);
        }
        return new Typed(chain(sets, signs), Type.SET, dimension);
    }

    private Typed cross(CrossContext rule, Span span) {
        List<Expr> sets = new ArrayList<>();
        int dimension = 0;
        for (Typed factor : lowerAll(rule.range())) {
            sets.add(factor.asSet());
            dimensions.put(factor.expr(), Math.max(1, factor.dimension()));
            dimension += Math.max(1, factor.dimension());
        }
        IndexingLowering.requireParts(dimension, span);
        return new Typed(chain(sets, rule.op), Type.SET, dimension);
    }

    /** Joins the operands from the left. {@code less} and {@code symdiff} take all that stands before them as their first. */
    private Expr chain(List<Expr> operands, List<Token> signs) {
        List<Expr> run = new ArrayList<>(List.of(operands.get(0)));
        List<Operator> operators = new ArrayList<>();
        for (int k = 0; k < signs.size(); k++) {
            int type = signs.get(k).getType();
            Expr next = operands.get(k + 1);
            if (type == MathProgLexer.LESS || type == MathProgLexer.SYMDIFF) {
                Expr before = closed(run, operators);
                Builtin builtin = type == MathProgLexer.LESS ? Builtin.LESS : Builtin.SYMDIFF;
                run = new ArrayList<>(List.of(builtin.call(before.span().to(next.span()), List.of(before, next))));
                operators = new ArrayList<>();
            } else {
                run.add(next);
                operators.add(operator(signs.get(k)));
            }
        }
        return closed(run, operators);
    }

    private static Expr closed(List<Expr> run, List<Operator> operators) {
        return operators.isEmpty()
                ? run.get(0)
                : new Expr.Chain(
                        balanced(run.get(0).span().to(run.get(run.size() - 1).span())), run, operators);
    }

    /** An operand's span leaves out its parentheses, so a chain's is widened until they pair up. */
    private static Span balanced(Span span) {
        String text = span.source().text();
        int depth = 0;
        int unopened = 0;
        for (int at = span.start(); at < span.end(); at++) {
            depth += text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0;
            unopened = Math.max(unopened, -depth);
        }
        int start = span.start();
        int end = span.end();
        while (span.start() - start < unopened && text.startsWith("(", start - 1)) {
            start--;
        }
        while (end - span.end() < depth + unopened && text.startsWith(")", end)) {
            end++;
        }
        return new Span(span.source(), start, end);
    }

    private Typed arithmetic(List<Typed> operands, List<Token> signs) {
        List<Expr> numbers = new ArrayList<>();
        boolean isLinear = false;
        for (int k = 0; k < operands.size(); k++) {
            numbers.add(operands.get(k).asLinear());
            boolean hasVariables = operands.get(k).type() == Type.LINEAR;
            if (k > 0) {
                requireLinear(signs.get(k - 1), isLinear, hasVariables);
            }
            isLinear |= hasVariables;
        }
        return new Typed(chain(numbers, signs), isLinear ? Type.LINEAR : Type.NUMBER);
    }

    private void requireLinear(Token sign, boolean inLeft, boolean inRight) {
        String wrong = switch (sign.getType()) {
            case MathProgLexer.PLUS, MathProgLexer.MINUS -> null;
            case MathProgLexer.STAR -> inLeft && inRight ? "a product of variables" : null;
            case MathProgLexer.SLASH -> inRight ? "a division by a variable" : null;
            default -> inLeft || inRight ? names.span(sign).quoted() + " of a variable" : null;
        };
        if (wrong != null) {
            throw new Fault(
                    names.span(sign),
                    wrong + " is not linear",
                    "variables can only be added, and multiplied by numbers");
        }
    }

    private Typed unary(UnaryContext rule, Span span) {
        if (rule.sign == null) {
            return arithmetic(
                    List.of(lower(rule.primary()), lower(rule.unary())),
                    List.of(rule.POWER().getSymbol()));
        }
        Typed operand = lower(rule.unary());
        Expr value = rule.sign.getType() == MathProgLexer.MINUS
                ? new Expr.Negate(span, operand.asLinear())
                : operand.asLinear();
        return new Typed(value, operand.type() == Type.LINEAR ? Type.LINEAR : Type.NUMBER);
    }

    private Typed primary(PrimaryContext rule, Span span) {
        if (rule instanceof ReferenceContext reference) {
            return reference(reference, span);
        } else if (rule instanceof NumberContext) {
            return new Typed(numeral(span), Type.NUMBER);
        } else if (rule instanceof StringContext) {
            return new Typed(new Expr.Text(span, unquoted(span)), Type.STRING);
        } else if (rule instanceof CallContext call) {
            return function(names.name(call.name())).apply(span, lowerAll(call.expr()));
        } else if (rule instanceof ParenthesesContext parentheses) {
            List<ExprContext> items = parentheses.expr();
            IndexingLowering.requireParts(items.size(), span);
            return items.size() == 1
                    ? lower(items.get(0))
                    : new Typed(new Expr.Tuple(span, symbols(items)), Type.TUPLE, items.size());
        } else if (rule instanceof BracesContext braces) {
            return indexings.braces(braces);
        } else if (rule instanceof ConditionalContext choice) {
            return conditional(choice, span);
        }
        return iterated(rule, span);
    }

    private static Expr numeral(Span span) {
        double value = Double.parseDouble(span.text());
        if (Double.isInfinite(value)) {
            throw Arithmetic.overflow().at(span);
        }
        return new Expr.Numeral(span, BigDecimal.valueOf(value));
    }

    /** An accent can be a letter's part or a character of its own. As in data, the two are one string. */
    private static String unquoted(Span span) {
        String text = span.text();
        String mark = text.substring(0, 1);
        return Normalizer.normalize(
                text.substring(1, text.length() - 1).replace(mark + mark, mark), Normalizer.Form.NFC);
    }

    private Builtin function(Expr.Name name) {
        Builtin builtin = Builtin.named(name.text());
        if (builtin != null) {
            return builtin;
        }
        if (AmplExtensions.isFunction(name.text())) {
            throw AmplExtensions.refusal(name.span(), "the function `" + name.text() + "`");
        }
        throw new Fault(
                name.span(),
                "there is no function `" + name.text() + "`",
                names.isKnown(name.text())
                        ? "subscripts go in square brackets, and a product needs `*`"
                        : Spelling.nearest(name.text(), Builtin.words())
                                .map(near -> "did you mean `" + near + "`?")
                                .orElse(null));
    }

    private Typed conditional(ConditionalContext rule, Span span) {
        Expr condition = lower(rule.expr()).asCondition();
        Typed yes = lower(rule.union(0));
        Typed no = rule.ELSE() == null ? null : lower(rule.union(1));
        if (yes.type() == Type.SET) {
            if (no == null) {
                throw new Fault(span, "an `if` that gives a set needs an `else`", "for no members, add `else {}`");
            }
            return new Typed(
                    new Expr.If(span, condition, yes.expr(), no.asSet()),
                    Type.SET,
                    no.sharedDimension(yes.dimension()));
        }
        Type other = no == null ? Type.NUMBER : no.type();
        if (yes.type() == Type.LINEAR || other == Type.LINEAR) {
            return new Typed(
                    new Expr.If(span, condition, yes.asLinear(), no == null ? null : no.asLinear()), Type.LINEAR);
        }
        return new Typed(
                new Expr.If(span, condition, yes.asSymbol(), no == null ? null : no.asSymbol()),
                yes.type() == other ? other : Type.SYMBOL);
    }

    /** Lowers a word, a domain and an integrand. */
    private Typed iterated(PrimaryContext rule, Span span) {
        String word = rule.start.getText();
        int outer = names.dummies.size();
        Indexing over =
                indexings.domain(((DomainContext) rule.getChild(1)).entries()).indexing();
        Typed term = lower((ParserRuleContext) rule.getChild(2));
        names.keepDummies(outer);
        if (rule instanceof SetofContext) {
            return new Typed(new Expr.SetOf(span, List.of(term.asMember()), over), Type.SET, term.dimension());
        }
        if (rule instanceof QuantifiedContext) {
            return new Typed(new Expr.Aggregate(span, word, over, term.asCondition()), Type.LOGICAL);
        }
        boolean isLinear = word.equals("sum") && term.type() == Type.LINEAR;
        return new Typed(
                new Expr.Aggregate(span, word, over, isLinear ? term.expr() : term.asNumber()),
                isLinear ? Type.LINEAR : Type.NUMBER);
    }

    private Typed reference(ReferenceContext rule, Span span) {
        Expr.Name name = names.reference(rule.name());
        boolean isDummy = names.isDummy(name.text());
        if (isDummy || (name.text().equals("Infinity") && !names.objects.containsKey(name.text()))) {
            if (rule.getChildCount() > 1) {
                throw new Fault(
                        span,
                        "`" + name.text() + "` takes no subscripts and no suffix",
                        isDummy ? "it is a dummy index here" : null);
            }
            return isDummy ? new Typed(name, Type.SYMBOL) : new Typed(new Expr.Infinity(span), Type.NUMBER);
        }
        ModelObject object = names.object(name);
        Expr member = subscripted(rule, name, object);
        if (object.kind().hasSuffixes()) {
            return suffixed(rule, member, object.kind());
        }
        if (rule.field() != null || object.kind() == ModelObject.Kind.TABLE) {
            throw new Fault(
                    span,
                    "the " + object.kind().noun() + " `" + name.text() + "` has no "
                            + (rule.field() != null ? "suffixes" : "value"),
                    null);
        }
        return switch (object.kind()) {
            case SET -> new Typed(member, Type.SET, object.dimension());
            case SYMBOLIC_PARAMETER -> new Typed(member, Type.SYMBOL);
            default -> new Typed(member, Type.NUMBER);
        };
    }

    private Expr subscripted(ReferenceContext rule, Expr.Name name, ModelObject object) {
        List<ExprContext> subscripts = rule.expr();
        Span span = subscripts.isEmpty()
                ? name.span()
                : name.span().to(names.span(rule.RBRACKET().getSymbol()));
        if (subscripts.size() != object.subscripts()) {
            throw new Fault(
                    span,
                    "`" + name.text() + "` takes " + ValueFormat.count(object.subscripts(), "subscript") + ", not "
                            + subscripts.size(),
                    "it is declared " + object.name().span().seenFrom(span));
        }
        return subscripts.isEmpty()
                ? name
                : new Expr.Subscript(span, name, new Indexing(span, symbols(subscripts), null));
    }

    private Typed suffixed(ReferenceContext rule, Expr member, ModelObject.Kind kind) {
        Span span = names.span(rule);
        if (rule.field() == null && !names.isSolved && kind == ModelObject.Kind.VARIABLE) {
            return new Typed(member, Type.LINEAR);
        }
        Expr.Name suffix = rule.field() == null ? new Expr.Name(span, "val") : names.name(rule.field());
        if (!SUFFIXES.contains(suffix.text())) {
            throw AmplExtensions.isSuffix(suffix.text())
                    ? AmplExtensions.refusal(suffix.span(), "the suffix `." + suffix.text() + "`")
                    : new Fault(
                            suffix.span(),
                            "there is no suffix `." + suffix.text() + "`",
                            "the suffixes are .lb, .ub, .status, .val and .dual");
        }
        if (!names.isSolved && !suffix.text().equals("lb") && !suffix.text().equals("ub")) {
            throw aboveSolve(span);
        }
        return new Typed(new Expr.Member(span, member, suffix), Type.NUMBER);
    }

    static Fault aboveSolve(Span place) {
        return new Fault(
                place, place.quoted() + " has no value above the `solve` statement", "put `solve;` before this");
    }
}
