package org.loadlab.pipelines.study;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.file.Confinement;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.file.JdbcUrl;
import org.loadlab.io.file.Text;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.events.NodeEvent;

/** Reads YAML or JSON into nodes, with the environment's values put in and aliases followed. */
final class StudyParser {
  private static final int MOST_CHARACTERS = 1_000_000;
  private static final int MOST_DEPTH = 20;

  /**
   * Counts each use of an alias at its full size, so that a few lines cannot stand for millions.
   */
  private static final int MOST_VALUES = 200_000;

  /** A variable's braces would end a YAML mapping, so they are hidden from the parser as these. */
  private static final Pattern VARIABLE = Pattern.compile("\uE000(\\w+)\uE001");

  /** YAML takes a glob such as *.tsf for an alias, but no alias has a dot or a slash. */
  static final Pattern GLOB_STAR = Pattern.compile("(?<=[\\s\\[,])\\*(?=[^\\s,\\]}./]{0,200}[./])");

  static final String HIDDEN_STAR = "\uE002";

  private final String file;
  private final JsonParser parser;
  private final UnaryOperator<String> variables;
  private final Map<String, Node> anchors = new HashMap<>();
  private int values;

  private StudyParser(String file, JsonParser parser, UnaryOperator<String> variables) {
    this.file = file;
    this.parser = parser;
    this.variables = variables;
  }

  static Node parse(String path, Map<String, String> environment, Consumer<String> warn) {
    return parse(
        path,
        read(path, warn),
        name -> {
          Confinement.requireVariable(name);
          String value = environment.get(name);
          if (value == null || value.isEmpty()) {
            throw new InputException(
                "the environment variable " + name + " is not set",
                "Set it, as in: export " + name + "=...");
          }
          return value;
        });
  }

  static Node parse(String path, String written, UnaryOperator<String> variables) {
    String text = written.replaceAll("\\$\\{(\\w+)}", "\uE000$1\uE001");
    text = GLOB_STAR.matcher(text).replaceAll(HIDDEN_STAR);
    JsonFactory factory =
        path.toLowerCase(Locale.ROOT).endsWith(".json") ? new JsonFactory() : new AnchoredYaml();
    try (JsonParser parser = factory.createParser(new StringReader(text))) {
      if (parser.nextToken() == null) {
        throw new InputException(
            path, "the study is empty", "Start from one that loadlab init prints");
      }
      StudyParser reader = new StudyParser(path, parser, variables);
      Node root = reader.value("", reader.place(), 0);
      if (parser.nextToken() != null) {
        throw new InputException(
            reader.place(), "a second document begins here", "Keep one study in a file");
      }
      return root;
    } catch (JsonProcessingException e) {
      MarkedYAMLException yaml =
          e.getCause() instanceof MarkedYAMLException marked && marked.getProblemMark() != null
              ? marked
              : null;
      long line =
          yaml != null
              ? yaml.getProblemMark().getLine() + 1
              : e.getLocation() == null ? 1 : e.getLocation().getLineNr();
      throw new InputException(
          path + ", line " + line,
          "it cannot be parsed ("
              + (yaml != null ? yaml.getProblem() : e.getOriginalMessage())
                  .lines()
                  .findFirst()
                  .orElse("")
              + ")",
          "Check the brackets and the indentation (spaces, not tabs), and quote any value that starts with * < or >");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String read(String path, Consumer<String> warn) {
    InputFiles.requireFileSystem(path);
    InputFile file = new InputFile(path, "", 0);
    if (!InputFiles.isRemote(path) && !new File(path).isFile()) {
      throw new InputException(
          path,
          new File(path).isDirectory() ? "it is a folder, not a study file" : "no such file",
          "Name a study's YAML or JSON file");
    }
    return file.guarded(
        () -> {
          try (Text text = new Text(file.open(), null)) {
            CharBuffer all = CharBuffer.allocate(MOST_CHARACTERS + 1);
            while (text.read(all) >= 0) {
              if (!all.hasRemaining()) {
                throw new InputException(
                    "it is over " + MOST_CHARACTERS + " characters long, so it is no study",
                    "Name a study's YAML or JSON file");
              }
            }
            if (text.guessedCodePage()) {
              warn.accept(
                  path
                      + ": the text is not UTF-8, and is taken as windows-1252; save it as UTF-8 if names look wrong");
            }
            return all.flip().toString();
          }
        });
  }

  private String place() {
    return file + ", line " + parser.currentTokenLocation().getLineNr();
  }

  private Node value(String key, String place, int depth) throws IOException {
    if (depth > MOST_DEPTH) {
      throw new InputException(place, "it is nested over " + MOST_DEPTH + " deep", "Flatten it");
    }
    String anchor = parser instanceof AnchoredParser yaml ? yaml.anchor() : null;
    if (parser instanceof AnchoredParser yaml && yaml.isCurrentAlias()) {
      Node known = anchors.get(parser.getText());
      if (known == null) {
        throw new InputException(
            place,
            "*" + Names.printable(parser.getText()) + " refers to no anchor",
            "If it is a path, put it in quotes");
      }
      count(known.size(), place);
      return known;
    }
    count(1, place);
    Node node =
        switch (parser.currentToken()) {
          case START_OBJECT -> mapping(key, place, depth);
          case START_ARRAY -> list(key, place, depth);
          default ->
              Node.scalar(
                  place,
                  key,
                  parser.currentToken() == JsonToken.VALUE_NULL
                      ? null
                      : substitute(parser.getText(), place));
        };
    if (anchor != null) {
      anchors.put(anchor, node);
    }
    return node;
  }

  private void count(int more, String place) {
    values += more;
    if (values > MOST_VALUES) {
      throw new InputException(
          place,
          "with its aliases the study has over " + MOST_VALUES + " values",
          "Use fewer aliases");
    }
  }

  private Node mapping(String key, String place, int depth) throws IOException {
    Map<String, Node> entries = new LinkedHashMap<>();
    Map<String, Node> merged = new LinkedHashMap<>();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String own = place();
      String name = substitute(parser.currentName(), own);
      parser.nextToken();
      Node value = value((key.isEmpty() ? "" : key + ".") + Names.printable(name), own, depth + 1);
      if (name.equals("<<")) {
        value.items().forEach(item -> item.entries().forEach(merged::putIfAbsent));
      } else if (entries.put(name, value) != null) {
        throw value.fault("the key is given twice", "Keep one");
      }
    }
    merged.forEach(entries::putIfAbsent);
    return Node.map(place, key, entries);
  }

  private Node list(String key, String place, int depth) throws IOException {
    List<Node> items = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      items.add(value(key, place(), depth + 1));
    }
    return Node.list(place, key, items);
  }

  /** A database's URL may hold secrets, so it keeps its variables. SQLite's is only a path. */
  private String substitute(String text, String place) {
    String filled = filled(text, place);
    return JdbcUrl.is(filled) && !filled.startsWith(JdbcUrl.SQLITE)
        ? JdbcUrl.prefixed(VARIABLE.matcher(text.replace(HIDDEN_STAR, "*")).replaceAll("\\${$1}"))
        : filled;
  }

  private String filled(String text, String place) {
    return VARIABLE
        .matcher(text.replace(HIDDEN_STAR, "*"))
        .replaceAll(
            match -> {
              try {
                return Matcher.quoteReplacement(variables.apply(match.group(1)));
              } catch (InputException e) {
                throw e.at(place);
              }
            });
  }

  /** Jackson does not tell a scalar's anchor, and would give an alias's name as its value. */
  private static final class AnchoredParser extends YAMLParser {
    AnchoredParser(IOContext context, int features, int yamlFeatures, Reader reader) {
      super(context, features, yamlFeatures, new LoaderOptions(), null, reader);
    }

    @Nullable String anchor() {
      return _lastEvent instanceof NodeEvent event ? event.getAnchor() : null;
    }
  }

  private static final class AnchoredYaml extends YAMLFactory {
    @Override
    protected YAMLParser _createParser(Reader reader, IOContext context) {
      return new AnchoredParser(context, _parserFeatures, _yamlParserFeatures, reader);
    }
  }
}
