package dev.riskset.job;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.OptionText;
import dev.riskset.engine.option.ValueType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Reads a job from YAML. Only the syntax tree is built, so every value stays the text that was typed, and no object is constructed. */
@Internal
public final class JobFile {
    private static final Pattern SETTING =
            Pattern.compile("\\$\\{(\\w++(?:[.-][A-Za-z]\\w*+)*+)([-+]\\d{1,9})?(?::-([^}]{0,1000}+))?}");
    /** Stands in for a setting while the text is parsed, since its braces would end a YAML list. */
    private static final Pattern STAND_IN = Pattern.compile("\uE000(\\d+)\uE000");

    private static final int MOST_NESTING = 20;

    private final Map<String, String> settings;
    private final List<MatchResult> uses = new ArrayList<>();

    private JobFile(Map<String, String> settings) {
        this.settings = settings;
    }

    /** The job in a file's text. {@code settings} fill {@code ${name}}, {@code ${name+1}} and {@code ${name:-default}}. */
    public static Job parse(String text, Path folder, Map<String, String> settings) {
        return new JobFile(settings).job(text, Optional.of(folder));
    }

    /** The names of the settings that a file's text uses. */
    public static Set<String> settingsIn(String text) {
        return SETTING.matcher(text).results().map(use -> use.group(1)).collect(Collectors.toSet());
    }

    private Job job(String text, Optional<Path> base) {
        Map<String, Node> keys = keys(compose(text), "a job file");
        Node steps = keys.remove("steps");
        if (steps == null) {
            return Job.of(analysis(keys), options(keys), base);
        }
        Map<String, OptionText> shared = options(keys);
        for (String key : shared.keySet()) {
            InputException.check(
                    Step.WRITING.stream().map(Option::name).anyMatch(key::equals),
                    "'" + key + "' cannot stand beside steps; move it into a step");
        }
        List<Step> parsed = new ArrayList<>();
        keys(steps, "steps").forEach((name, node) -> parsed.add(step(name, node, shared)));
        InputException.check(!parsed.isEmpty(), "steps is empty; give it a map of name to job");
        return new Job(parsed, Optional.ofNullable(shared.get("output")).map(Step.OUTPUT::parse), base);
    }

    private Step step(String name, Node node, Map<String, OptionText> shared) {
        InputException.check(
                name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N}_-]*"),
                "the step name '" + name + "' becomes a folder; use letters, digits, - and _");
        return Runner.naming(name, () -> {
            Map<String, Node> keys = keys(node, "a step");
            InputException.check(
                    !keys.containsKey("output"), "a step writes to <output>/<its name>; set output beside steps");
            String analysis = analysis(keys);
            Map<String, OptionText> options = new LinkedHashMap<>(shared);
            options.putAll(options(keys));
            return new Step(name, analysis, options);
        });
    }

    private Node compose(String text) {
        InputException.check(!text.contains("\uE000"), "the job file holds the private character U+E000; remove it");
        String masked = SETTING.matcher(text).replaceAll(use -> {
            uses.add(((Matcher) use).toMatchResult());
            return "\uE000" + (uses.size() - 1) + "\uE000";
        });
        try {
            checkNesting(masked);
            return new Compose(LoadSettings.builder().build())
                    .composeString(masked)
                    .orElseThrow(() -> new InputException("the job file is empty"));
        } catch (MarkedYamlEngineException failure) {
            String line = failure.getProblemMark()
                    .map(mark -> " on line " + (mark.getLine() + 1))
                    .orElse("");
            throw new InputException(
                    "not valid YAML" + line + ": " + failure.getProblem()
                            + "; check the indentation, and quote values that hold : or #",
                    failure);
        } catch (YamlEngineException failure) {
            throw new InputException("not a readable job file: " + Words.firstLine(failure), failure);
        }
    }

    /** On the stream of events, since building the tree recurses. */
    private static void checkNesting(String text) {
        int depth = 0;
        for (Event event : new Parse(LoadSettings.builder().build()).parseString(text)) {
            depth += event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
            InputException.check(
                    depth <= MOST_NESTING,
                    "the job file nests over " + MOST_NESTING + " levels deep; check its brackets and indentation");
        }
    }

    private String analysis(Map<String, Node> keys) {
        Node name = keys.remove("analysis");
        if (name == null) {
            throw new InputException("the key analysis is missing; name one, or give steps");
        }
        return text(name, "analysis");
    }

    private Map<String, OptionText> options(Map<String, Node> keys) {
        Map<String, OptionText> options = new LinkedHashMap<>();
        keys.forEach((key, node) -> {
            if (node instanceof SequenceNode list) {
                options.put(
                        key,
                        new OptionText(
                                list.getValue().stream()
                                        .map(item -> text(item, key))
                                        .toList(),
                                true));
            } else if (node instanceof MappingNode) {
                options.put(
                        key,
                        new OptionText(
                                keys(node, key).entrySet().stream()
                                        .map(pair -> pair.getKey() + "=" + mapValue(pair.getValue(), key))
                                        .toList(),
                                true));
            } else if (!isNull((ScalarNode) node, key)) {
                options.put(key, OptionText.of(text(node, key)));
            }
        });
        return options;
    }

    private boolean isNull(ScalarNode node, String key) {
        return node.isPlain() && text(node, key).matches("|~|null");
    }

    private String mapValue(Node node, String key) {
        return node instanceof SequenceNode list
                ? OptionText.listed(
                        list.getValue().stream().map(item -> text(item, key)).toList())
                : text(node, key);
    }

    private Map<String, Node> keys(Node node, String what) {
        if (!(node instanceof MappingNode map)) {
            throw new InputException(what + " must be a map, with lines such as 'key: value'");
        }
        Map<String, Node> keys = new LinkedHashMap<>();
        for (NodeTuple pair : map.getValue()) {
            String key = text(pair.getKeyNode(), what);
            InputException.check(
                    map.getFlowStyle() != FlowStyle.FLOW
                            || !(pair.getValueNode() instanceof ScalarNode value
                                    && value.isPlain()
                                    && value.getValue().isEmpty()),
                    "'" + key
                            + "' has no value; between braces a comma ends a value, so put a list in brackets and an expression in quotes");
            InputException.check(
                    keys.put(key, pair.getValueNode()) == null,
                    "the key '" + key + "' stands twice in " + what + "; keep one");
        }
        return keys;
    }

    private String text(Node node, String key) {
        if (!(node instanceof ScalarNode scalar)) {
            throw new InputException(
                    key + ": a list or map stands where a plain value is needed; put the value in quotes");
        }
        return STAND_IN.matcher(scalar.getValue()).replaceAll(standIn -> {
            MatchResult use = uses.get(Integer.parseInt(standIn.group(1)));
            String value = settings.getOrDefault(use.group(1), use.group(3));
            InputException.check(value != null, use.group() + " has no value; add --set " + use.group(1) + "=...");
            return use.group(2) == null
                    ? Matcher.quoteReplacement(value)
                    : Long.toString(
                            Option.of(use.group(), ValueType.WHOLE, "").parse(OptionText.of(requireNonNull(value)))
                                    + Long.parseLong(use.group(2)));
        });
    }
}
