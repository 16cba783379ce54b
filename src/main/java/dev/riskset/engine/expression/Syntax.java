package dev.riskset.engine.expression;

import static java.util.Objects.requireNonNull;

import dev.riskset.engine.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.catalyst.parser.SqlBaseLexer;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser;
import org.jspecify.annotations.Nullable;

/**
 * Parses an expression with Spark's own grammar, which every Spark's API jar has, a Connect client's too. Rules are known by
 * their names, since versions add to them; one that is not known here is passed on as it stands.
 */
final class Syntax {
    /** Limits within which neither the parser nor Spark runs out of stack. */
    private static final int LONGEST = 100_000;

    private static final int DEEPEST = 400;

    /** The lexer's memory grows exponentially with the comments that are open. */
    private static final int MOST_COMMENTS = 8;

    private static final String TOO_DEEP =
            "it nests too deeply; use IN for a list of values, or compute it in a column of the input";
    private static final Pattern DOTTED = Pattern.compile("(?<![\\w.])[A-Z_]\\w*+(?:\\.(?![*`])\\w*+)++");
    private static final Pattern PLAIN_TEXT =
            Pattern.compile("'((?:[^'\\\\]|\\\\['\"\\\\])*+)'|\"((?:[^\"\\\\]|\\\\['\"\\\\])*+)\"");
    private static final Set<String> PUNCTUATION = Set.of("(", ")", ",");

    /**
     * An expression.
     *
     * @param name the word after it, with or without AS
     */
    record Parsed(Node root, Optional<String> name, boolean hasAs) {}

    private final String source;
    private final Set<String> variables = new HashSet<>();

    private Syntax(String source) {
        this.source = source;
    }

    /** Refuses a text that is no expression. */
    static Parsed parse(String text) {
        InputException.check(text.length() <= LONGEST, "it is too long; compute it in a column of the input");
        SqlBaseLexer lexer = new SqlBaseLexer(CharStreams.fromString(forLexer(text)));
        SqlBaseParser parser = new SqlBaseParser(new CommonTokenStream(lexer));
        lexer.removeErrorListeners();
        parser.removeErrorListeners();
        parser.setErrorHandler(new BailErrorStrategy());
        try {
            checkNesting(text);
            return new Syntax(text).named(parser.singleExpression().namedExpression());
        } catch (StackOverflowError tooDeep) {
            throw new InputException(TOO_DEEP, tooDeep);
        } catch (ParseCancellationException failure) {
            Token token = ((RecognitionException) requireNonNull(failure.getCause())).getOffendingToken();
            throw new InputException(
                    token.getType() == Token.EOF
                            ? "it ends too early; check its brackets and quotes"
                            : "it cannot be read from '"
                                    + StringUtils.abbreviate(text.substring(token.getStartIndex()), 30) + "' on; "
                                    + Habits.remedyForSyntax(text),
                    failure);
        }
    }

    /** The grammar knows only capitals of ASCII, and no dots in a name. Places stay the same, so words are read from the original. */
    private static String forLexer(String text) {
        char[] masked = text.toCharArray();
        for (int i = 0; i < masked.length; i++) {
            boolean letter = Character.isLetter(masked[i]) || Character.isSurrogate(masked[i]);
            masked[i] = masked[i] <= Byte.MAX_VALUE ? Character.toUpperCase(masked[i]) : letter ? '_' : '#';
        }
        return DOTTED.matcher(new String(masked))
                .replaceAll(name -> name.group().replace('.', '_'));
    }

    private static void checkNesting(String text) {
        InputException.check(
                StringUtils.countMatches(text, "/*") <= MOST_COMMENTS, "it has too many comments; leave them out");
        int depth = 0;
        for (int i = 0; i < text.length(); i++) {
            depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
            checkDepth(8 * depth);
        }
    }

    private static void checkDepth(int depth) {
        InputException.check(depth <= DEEPEST, TOO_DEEP);
    }

    private Parsed named(ParserRuleContext rule) {
        int last = rule.getChildCount() - 1;
        return new Parsed(
                node((ParserRuleContext) rule.getChild(0), 0),
                last == 0 ? Optional.empty() : Optional.of(unquoted(text((ParserRuleContext) rule.getChild(last)))),
                last > 1);
    }

    private Node node(ParserRuleContext rule, int depth) {
        checkDepth(depth);
        if (rule.getChildCount() == 1 && isExpression(rule.getChild(0))) {
            return node((ParserRuleContext) rule.getChild(0), depth);
        }
        List<ParserRuleContext> operands = new ArrayList<>();
        List<String> words = new ArrayList<>();
        split(rule, operands, words);
        String name = name(rule);
        if (name.equals("Lambda")) {
            variables.addAll(words);
        }
        List<Node> children = operands.stream().map(own -> node(own, depth + 1)).toList();
        String own = String.join(" ", words);
        String function = words.isEmpty() ? "" : words.get(0).toLowerCase(Locale.ROOT);
        BiFunction<Node.Kind, String, Node> as = (kind, word) -> at(rule, kind, word, children);
        return switch (name) {
            case "ColumnReference", "CurrentLike" ->
                variables.contains(own)
                        ? as.apply(Node.Kind.OTHER, "")
                        : as.apply(Node.Kind.COLUMN, unquoted(text(rule)));
            case "ConstantDefault" -> literal(rule);
            case "LogicalNot" -> as.apply(Node.Kind.LOGIC, "NOT");
            case "LogicalBinary" -> as.apply(Node.Kind.LOGIC, own);
            case "Comparison" -> as.apply(Node.Kind.COMPARISON, own);
            case "Predicated" -> as.apply(predicate(words, children), own);
            case "ArithmeticBinary", "ArithmeticUnary", "ShiftExpression" -> as.apply(Node.Kind.ARITHMETIC, own);
            case "ParenthesizedExpression" -> as.apply(Node.Kind.BRACKETS, "");
            case "FunctionCall", "Substring", "Trim", "Position", "Overlay", "Timestampadd", "Timestampdiff" ->
                as.apply(Node.Kind.CALL, name.startsWith("Timestamp") ? name.toLowerCase(Locale.ROOT) : function);
            case "Extract" -> as.apply(Node.Kind.CALL, "extract " + words.get(1).toLowerCase(Locale.ROOT));
            case "Cast" -> as.apply(Node.Kind.CAST, words.get(0) + " " + words.get(2));
            case "CastByColon" -> as.apply(Node.Kind.CAST, "CAST " + words.get(1));
            case "SearchedCase" -> as.apply(Node.Kind.CASE, "");
            case "SimpleCase" -> as.apply(Node.Kind.CASE_OF, "");
            case "Query" -> at(rule, Node.Kind.SUBQUERY, own, List.of());
            case "Lambda" -> as.apply(Node.Kind.LAMBDA, "");
            default -> as.apply(Node.Kind.OTHER, "");
        };
    }

    private static Node.Kind predicate(List<String> words, List<Node> children) {
        if (children.stream().anyMatch(child -> child.is(Node.Kind.SUBQUERY))) {
            return Node.Kind.OTHER;
        }
        if (!Collections.disjoint(words, List.of("IN", "BETWEEN", "DISTINCT"))) {
            return Node.Kind.COMPARISON;
        }
        if (words.get(0).equals("IS")) {
            return words.contains("NULL") ? Node.Kind.IS_NULL : Node.Kind.LOGIC;
        }
        return Node.Kind.PATTERN;
    }

    private Node literal(ParserRuleContext rule) {
        Matcher quoted = PLAIN_TEXT.matcher(text(rule));
        if (quoted.matches()) {
            String inner = quoted.group(quoted.group(1) == null ? 2 : 1);
            return at(rule, Node.Kind.TEXT, inner.replaceAll("\\\\(.)", "$1"), List.of());
        }
        String digits = text(rule).replace(" ", "");
        return digits.matches("-?[\\d.]+(?:[eE][-+]?\\d+)?")
                ? at(rule, Node.Kind.NUMBER, digits, List.of())
                : at(rule, Node.Kind.OTHER, "", List.of());
    }

    /** Sorts what a rule holds into the expressions that it works on and its own words. A query's words are all its own. */
    private void split(ParseTree rule, List<ParserRuleContext> operands, List<String> words) {
        for (int k = 0; k < rule.getChildCount(); k++) {
            ParseTree child = rule.getChild(k);
            if (child instanceof TerminalNode terminal) {
                Token token = terminal.getSymbol();
                String word = source.substring(token.getStartIndex(), token.getStopIndex() + 1);
                if (!PUNCTUATION.contains(word)) {
                    words.add(unquoted(word).toUpperCase(Locale.ROOT));
                }
            } else if ((isExpression(child) || name(child).equals("Query")) && !isInQuery(rule)) {
                operands.add((ParserRuleContext) child);
            } else {
                split(child, operands, words);
            }
        }
    }

    private static boolean isInQuery(@Nullable ParseTree rule) {
        return rule != null && (name(rule).equals("Query") || isInQuery(rule.getParent()));
    }

    private static boolean isExpression(ParseTree rule) {
        return rule instanceof SqlBaseParser.ExpressionContext
                || rule instanceof SqlBaseParser.BooleanExpressionContext
                || rule instanceof SqlBaseParser.ValueExpressionContext
                || rule instanceof SqlBaseParser.PrimaryExpressionContext;
    }

    private static String name(ParseTree rule) {
        return rule.getClass().getSimpleName().replaceFirst("Context$", "");
    }

    private Node at(ParserRuleContext rule, Node.Kind kind, String word, List<Node> children) {
        return new Node(
                kind,
                word,
                children,
                source,
                rule.getStart().getStartIndex(),
                rule.getStop().getStopIndex() + 1);
    }

    private String text(ParserRuleContext rule) {
        return at(rule, Node.Kind.OTHER, "", List.of()).text();
    }

    private static String unquoted(String name) {
        return name.length() > 1 && name.startsWith("`")
                ? name.substring(1, name.length() - 1).replace("``", "`")
                : name;
    }
}
