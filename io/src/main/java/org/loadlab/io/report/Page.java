package org.loadlab.io.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loadlab.io.file.OutputFiles;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.Names;

/**
 * Writes {@code report.html}. Users' text enters it in two ways only: escaped here, and as JSON
 * that the scripts put into text nodes. Its policy lets only those scripts run, and nothing be
 * fetched.
 */
final class Page {
  /** Findings under a heading, which is empty if there is only one source. */
  record Part(String heading, List<Finding> findings) {}

  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");
  private static final Pattern IMPORT =
      Pattern.compile("(?ms)^import .*? from \"\\./([\\w-]+\\.js)\";$");

  private Page() {}

  static void write(
      Writer out,
      String title,
      List<FirstScreen> screens,
      List<Part> parts,
      OutputFiles.Content data)
      throws IOException {
    String library = resource(Report.ECHARTS);
    String script = "(() => {\n\"use strict\";\n" + bundle("main.js", new HashSet<>()) + "})();";
    Map<String, String> slots =
        Map.of(
            "title",
            escape(title),
            "answers",
            screens.stream().map(FirstScreen::markup).collect(joining()),
            "findings",
            parts.stream().map(Page::markup).collect(joining()),
            "style",
            resource("report.css") + resource("frame.css"),
            "library",
            library,
            "script",
            script,
            "hashes",
            hash(library) + " " + hash(script));
    String template = resource("page.html");
    Matcher slot = SLOT.matcher(template);
    int done = 0;
    for (; slot.find(); done = slot.end()) {
      out.write(template, done, slot.start() - done);
      if (slot.group(1).equals("data")) {
        data.writeTo(out);
      } else {
        out.write(requireNonNull(slots.get(slot.group(1))));
      }
    }
    out.write(template.substring(done));
  }

  /**
   * A module after those it imports. They share one scope, so their top-level names must differ.
   */
  private static String bundle(String module, Set<String> included) {
    if (!included.add(module)) {
      return "";
    }
    String source = resource(module);
    return IMPORT
            .matcher(source)
            .results()
            .map(found -> bundle(found.group(1), included))
            .collect(joining())
        + IMPORT.matcher(source).replaceAll("").replaceAll("(?m)^export ", "");
  }

  static String markup(Part part) {
    return (part.heading().isEmpty() ? "" : "<h3>" + escape(part.heading()) + "</h3>\n")
        + part.findings().stream()
            .map(
                finding ->
                    "<div class=\""
                        + Names.of(finding.kind())
                        + "\"><dt>"
                        + escape(finding.topic())
                        + "</dt><dd>"
                        + escape(finding.text())
                        + "</dd></div>\n")
            .collect(joining("", "<dl>\n", "</dl>\n"));
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String hash(String script) {
    return "'sha256-"
        + Base64.getEncoder().encodeToString(Hashes.sha256().digest(script.getBytes(UTF_8)))
        + "'";
  }

  /** With line ends as a browser reads them, since it hashes what it has read. */
  static String resource(String name) {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
