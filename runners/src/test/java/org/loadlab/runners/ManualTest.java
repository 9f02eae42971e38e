package org.loadlab.runners;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The links of the README and of the pages under {@code docs} lead somewhere. */
class ManualTest {
  private static final Path DOCS = Path.of("../docs");
  private static final Pattern FENCED = Pattern.compile("(?ms)^```.*?^```$");
  private static final Pattern LOCAL_LINK = Pattern.compile("]\\((?!https?:)([^)\\s]+)\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");

  @Test
  void everyLinkLeadsToAFileAndAHeading() throws IOException {
    assertThat(
            Stream.concat(Stream.of(Path.of("../README.md")), pages().stream())
                .flatMap(page -> brokenLinks(page).map(link -> page + ": " + link)))
        .isEmpty();
  }

  @Test
  void theIndexListsEveryPage() throws IOException {
    Path index = DOCS.resolve("README.md");
    assertThat(Stream.concat(Stream.of(index), links(index).map(link -> file(index, link))))
        .containsAll(pages());
  }

  @Test
  void aMissingFileOrHeadingIsFound(@TempDir Path folder) throws IOException {
    Path page =
        Files.writeString(
            folder.resolve("a.md"),
            """
            # The `auto` way, again
            [1](#the-auto-way-again) [2](a.md#comment) [3](b.md) [4](https://example.org)
            ```sh
            # comment [5](c.md)
            ```
            """);
    assertThat(brokenLinks(page)).containsExactly("a.md#comment", "b.md");
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(DOCS, 2)) {
      return files.filter(file -> file.toString().endsWith(".md")).toList();
    }
  }

  private static Stream<String> brokenLinks(Path page) {
    return links(page).filter(link -> !resolves(page, link));
  }

  private static boolean resolves(Path page, String link) {
    Path file = file(page, link);
    int hash = link.indexOf('#');
    return Files.exists(file)
        && (hash < 0 || anchors(file).anyMatch(link.substring(hash + 1)::equals));
  }

  private static Path file(Path page, String link) {
    return link.startsWith("#") ? page : page.resolveSibling(link.split("#", -1)[0]).normalize();
  }

  private static Stream<String> links(Path page) {
    return found(LOCAL_LINK, page);
  }

  /** As GitHub makes them. */
  private static Stream<String> anchors(Path page) {
    return found(HEADING, page)
        .map(
            heading ->
                heading
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\d_ -]", "")
                    .replace(' ', '-'));
  }

  private static Stream<String> found(Pattern pattern, Path page) {
    try {
      String prose = FENCED.matcher(Files.readString(page).replace("\r", "")).replaceAll("");
      return pattern.matcher(prose).results().map(match -> match.group(1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
