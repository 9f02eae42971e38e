package org.loadlab.pipelines.study;

import java.io.StringReader;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.nodes.CollectionNode;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** Where a value stands in a study's text, in characters. */
record YamlSpan(String text, Node node) {
  /** An entry of a mapping, or with no key an item of a list. */
  record Member(@Nullable YamlSpan key, YamlSpan value) {
    int start() {
      return key == null ? value.start() : key.start();
    }

    int end() {
      return value.end();
    }
  }

  /** Of a text that {@link StudyParser} takes. What it hides is hidden here at the same length. */
  static YamlSpan of(String text) {
    String hidden =
        StudyParser.GLOB_STAR
            .matcher(text.replaceAll("\\$\\{(\\w+)}", "__$1_"))
            .replaceAll(StudyParser.HIDDEN_STAR);
    LoaderOptions options = new LoaderOptions();
    options.setMaxAliasesForCollections(Integer.MAX_VALUE);
    return new YamlSpan(text, new Yaml(options).compose(new StringReader(hidden)));
  }

  boolean isMap() {
    return node instanceof MappingNode;
  }

  boolean isList() {
    return node instanceof SequenceNode;
  }

  /** Whether it is a mapping or a list that is written without brackets. */
  boolean isBlock() {
    return node instanceof CollectionNode<?> all
        && all.getFlowStyle() != DumperOptions.FlowStyle.FLOW;
  }

  /** Whether it is, or holds, an anchor or an alias. An alias has the place of its anchor. */
  boolean isShared() {
    return node.getAnchor() != null
        || members().stream().anyMatch(member -> member.value().isShared());
  }

  List<Member> members() {
    if (node instanceof MappingNode map) {
      return map.getValue().stream()
          .map(entry -> new Member(at(entry.getKeyNode()), at(entry.getValueNode())))
          .toList();
    }
    return node instanceof SequenceNode list
        ? list.getValue().stream().map(item -> new Member(null, at(item))).toList()
        : List.of();
  }

  Optional<Member> find(String name) {
    return members().stream()
        .filter(
            member ->
                member.key() != null
                    && member.key().node() instanceof ScalarNode key
                    && key.getValue().equals(name))
        .findFirst();
  }

  int start() {
    return index(node.getStartMark());
  }

  /** A block's own mark lies past the comments that follow it, so its last value's is taken. */
  int end() {
    if (isBlock()) {
      return members().get(members().size() - 1).end();
    }
    int end = index(node.getEndMark());
    while (end > start() && Character.isWhitespace(text.charAt(end - 1))) {
      end--;
    }
    return end;
  }

  /** The spaces that its members are indented by, if it is a block. */
  String indent() {
    return " ".repeat(node.getStartMark().getColumn());
  }

  String written() {
    return text.substring(start(), end());
  }

  private YamlSpan at(Node other) {
    return new YamlSpan(text, other);
  }

  private int index(Mark mark) {
    return text.offsetByCodePoints(0, mark.getIndex());
  }
}
