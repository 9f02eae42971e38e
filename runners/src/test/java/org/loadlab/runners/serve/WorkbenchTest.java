package org.loadlab.runners.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.loadlab.io.database.Database;
import org.loadlab.io.file.JdbcUrl;

@Timeout(300)
class WorkbenchTest {
  private static final String READINGS = "time,kWh\n2024-03-01T00:00Z,1\n2024-03-01T01:00Z,2\n";
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  @TempDir private Path around;
  private Path folder;
  private Browser browser;

  @BeforeEach
  void start() throws IOException {
    folder = Files.createDirectory(around.resolve("bench")).toRealPath();
    Files.writeString(folder.resolve("in.csv"), READINGS);
    Files.writeString(Files.createDirectory(around.resolve("bench2")).resolve("out.csv"), READINGS);
    Files.createSymbolicLink(folder.resolve("link"), around.resolve("bench2"));
    browser = new Browser(folder, true);
  }

  @AfterEach
  void stop() {
    browser.close();
  }

  @Test
  void aRequestWithoutTheTokenIsRefused() throws IOException {
    String almost = browser.address().getPath().replaceFirst("./$", "/");
    for (String path :
        List.of(
            "/",
            "/main.js",
            "/api/folder",
            "//api/folder",
            almost,
            almost + "api/file?path=in.csv",
            "/page/0?path=in.csv")) {
      assertThat(browser.get(path).status()).as(path).isIn(403, 404);
    }
    assertThat(browser.send("PUT", "/x/api/file?path=new.csv", READINGS).status()).isEqualTo(403);
    assertThat(folder.resolve("new.csv")).doesNotExist();
    assertThat(browser.address().getHost()).isEqualTo("127.0.0.1");
    assertThat(browser.get("").headers()).contains("200", "default-src 'none'; script-src 'self'");
  }

  @Test
  void aRequestFromAnotherOriginOrForAnotherHostIsRefused() throws IOException {
    int port = browser.address().getPort();
    for (String origin :
        List.of(
            "http://example.test",
            "null",
            "http://127.0.0.1:" + (port + 1),
            "https://127.0.0.1:" + port)) {
      assertThat(browser.get("api/folder", "Origin", origin).status()).as(origin).isEqualTo(403);
    }
    for (String host :
        List.of("example.test:" + port, "127.0.0.1", "localhost.example.test:" + port)) {
      assertThat(browser.get("api/folder", "Host", host).status()).as(host).isEqualTo(403);
    }
    assertThat(
            browser
                .get(
                    "api/folder", "Host", "localhost:" + port, "Origin", "http://localhost:" + port)
                .status())
        .isEqualTo(200);
  }

  @Test
  void aPathOutsideTheFolderIsNeitherReadNorWritten() throws IOException {
    Files.createSymbolicLink(folder.resolve("dangling.csv"), around.resolve("new.csv"));
    for (String path :
        List.of(
            "../bench2/out.csv",
            around + "/bench2/out.csv",
            "link/out.csv",
            "link/new.csv",
            "dangling.csv",
            "data/../../new.csv",
            ".git/config")) {
      String query = "?path=" + Browser.encoded(path);
      assertThat(browser.get("api/file" + query).status()).as(path).isEqualTo(403);
      assertThat(browser.get("api/table" + query).status()).as(path).isEqualTo(403);
      assertThat(browser.send("PUT", "api/file" + query + "&replace=true", "x").status())
          .as(path)
          .isEqualTo(403);
    }
    assertThat(browser.get("api/study?study=../study.yaml").status()).isEqualTo(403);
    assertThat(
            browser
                .send(
                    "POST", "api/jobs", "{\"kind\":\"run\",\"study\":\"s.yaml\",\"target\":\"..\"}")
                .status())
        .isEqualTo(403);
    assertThat(browser.get("../cli/Main.class").status()).isEqualTo(404);
    assertThat(browser.get("api/folder").json().findValuesAsText("path"))
        .doesNotContain("link/out.csv", "link")
        .contains("in.csv");
    assertThat(around.resolve("bench2/out.csv")).hasContent(READINGS);
    assertThat(around.resolve("new.csv")).doesNotExist();
  }

  private String faultOf(String source) throws IOException {
    return browser.change("text", "sources: {a: {" + source + "}}").json().path("fault").asText();
  }

  @Test
  void aStudyReachesNothingOutsideTheFolder() throws IOException {
    Files.createSymbolicLink(
        Files.createDirectory(folder.resolve("data")).resolve("a.csv"),
        around.resolve("bench2/out.csv"));
    for (String path :
        List.of(
            "../bench2/out.csv",
            "../none.csv",
            around + "/bench2",
            "../*/out.csv",
            "link",
            "*/out.csv",
            "data",
            "file://" + around + "/bench2/out.csv",
            "s3://bucket/a.csv")) {
      assertThat(faultOf("load: '" + path + "'"))
          .as(path)
          .contains("outside the workbench's folder", "--allow-outside");
    }
    for (String key :
        List.of(
            "holidays: {path: %s}",
            "attributes: %s", "events: %s", "series: {t: {forecasts: {path: %s}}}")) {
      assertThat(faultOf("load: in.csv, " + key.formatted("link/out.csv")))
          .as(key)
          .contains("outside");
    }
    assertThat(faultOf("load: {path: in.csv, layout: ../bench2/out.csv}")).contains("outside");
    assertThat(faultOf("load: {path: 'jdbc:sqlite:../bench2/out.csv', query: SELECT 1}"))
        .contains("outside");
    for (String url :
        List.of(
            "postgresql://127.0.0.1:1/meters",
            "sqlite:file:in.csv",
            "sqlite:in.csv?limit_attached=1")) {
      assertThat(faultOf("load: {path: 'jdbc:" + url + "', query: SELECT 1}"))
          .as(url)
          .contains("no database but");
    }
    assertThat(faultOf("load: ${PATH}"))
        .contains("no environment variable")
        .doesNotContain(System.getenv("PATH"));
    assertThat(faultOf("load: in.csv")).isEmpty();
  }

  @Test
  void anSqliteFileInTheFolderOpensNoOther() throws IOException, SQLException {
    JdbcUrl url = new JdbcUrl("jdbc:sqlite:" + Files.createFile(folder.resolve("in.db")));
    try (Database database = Database.toRead(url)) {
      assertThat(database.columnsOf("SELECT 1 AS one")).containsExactly("one");
      assertThatThrownBy(
              () ->
                  database.execute(
                      "ATTACH '" + Files.createFile(around.resolve("out.db")) + "' AS other"))
          .hasMessageContaining("too many attached");
    }
  }

  @Test
  void theFlagLetsStudiesOutButNotRequests() throws IOException {
    browser.close();
    browser = new Browser(folder, false);
    assertThat(faultOf("load: link/out.csv")).isEmpty();
    assertThat(browser.get("api/file?path=link/out.csv").status()).isEqualTo(403);
  }

  @Test
  void anUploadHasALimitAndReplacesOnlyWhenTold() throws IOException {
    assertThat(
            browser
                .send(
                    "PUT",
                    "api/file?path=big.csv",
                    "",
                    "Content-Length",
                    "" + (Browser.MOST_UPLOAD + 1))
                .body())
        .contains("limit of 1 MB");
    assertThat(browser.send("PUT", "api/file?path=cut.csv", "half", "Content-Length", "8").status())
        .isEqualTo(500);
    assertThat(folder).isDirectoryNotContaining("glob:**/{big,cut}.csv");
    assertThat(browser.send("PUT", "api/file?path=in.csv", READINGS).status()).isEqualTo(200);
    assertThat(browser.send("PUT", "api/file?path=in.csv", "other").status()).isEqualTo(409);
    assertThat(folder.resolve("in.csv")).hasContent(READINGS);
    assertThat(browser.send("PUT", "api/file?path=in.csv&replace=true", "other").status())
        .isEqualTo(200);
    assertThat(folder.resolve("in.csv")).hasContent("other");
  }

  @Test
  void namesWithMarkupStayText() throws IOException {
    String name = MARKUP + " ${HOME}, #1.csv";
    browser.send("PUT", "api/file?path=" + Browser.encoded(name), READINGS);
    Browser.Answer placed = browser.change("place", List.of(name));
    assertThat(placed.json().at("/inputs/0/files/0").asText()).isEqualTo(name);
    assertThat(placed.headers()).contains("application/json", "nosniff");
    assertThat(browser.get("api/file?path=" + Browser.encoded(MARKUP)).headers())
        .contains("404", "text/plain");
    assertThat(browser.get("api/file?path=" + Browser.encoded(name)).headers())
        .contains("attachment")
        .doesNotContain("<");
  }

  @Test
  void aPageHasAKeyOfItsOwnAndASandbox() throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("forecasts")).resolve("study.html"), "page");
    String link =
        browser.get("api/outputs?study=study.yaml").json().at("/forecast/address").asText();
    assertThat(link).doesNotContain(browser.address().getPath().replace("/", ""));
    assertThat(browser.get(link).body()).isEqualTo("page");
    assertThat(browser.get(link).headers())
        .contains("sandbox allow-scripts")
        .doesNotContain("allow-same-origin");
    assertThat(browser.get(link.replaceFirst("=.*", "=in.csv")).status()).isEqualTo(403);
  }

  @Test
  void aDroppedFolderIsSortedByWhatItsFilesHold() throws IOException {
    Path homes = Files.createDirectories(folder.resolve("data/homes"));
    Files.writeString(homes.resolve("a.csv"), READINGS);
    Files.writeString(homes.resolve("b.csv"), READINGS);
    Files.writeString(folder.resolve("data/weather.csv"), READINGS.replace("kWh", "temperature"));
    Files.writeString(folder.resolve("data/notes.txt"), "Ring the supplier.\n");
    JsonNode study = browser.change("place", List.of("data")).json();
    assertThat(study.path("roles"))
        .hasToString("{\"data/homes\":\"load\",\"data/weather.csv\":\"weather\"}");
    assertThat(study.at("/leftOut/0").asText()).startsWith("Left out data/notes.txt");
  }

  @Test
  void aChangeOverAnOlderVersionIsNotSaved() throws IOException {
    String version = browser.study().path("version").asText();
    Files.writeString(folder.resolve("study.yaml"), "name: theirs");
    assertThat(
            browser
                .send(
                    "POST",
                    "api/study?study=study.yaml",
                    "{\"text\":\"\",\"version\":\"" + version + "\"}")
                .status())
        .isEqualTo(409);
    assertThat(folder.resolve("study.yaml")).hasContent("name: theirs");
  }

  @Test
  void aBadStudyIsSavedAndItsFaultShown() throws IOException {
    for (String text :
        List.of(
            "a: [",
            "- 1",
            "sources: 3",
            "[".repeat(5000),
            "sources: {a: {load: [~]}}",
            "a: &a [*a]")) {
      JsonNode study = browser.change("text", text).json();
      assertThat(study.path("text").asText()).isEqualTo(text);
      assertThat(study.path("fault").asText())
          .as(text)
          .startsWith("study.yaml")
          .doesNotContain("Exception");
    }
    assertThat(browser.send("POST", "api/study?study=study.yaml", "{").status()).isEqualTo(400);
  }

  @Test
  void aChildIsConfinedTooAndItsFailureLeavesTheServerUp()
      throws IOException, InterruptedException {
    faultOf("load: link/out.csv");
    browser.start("run");
    JsonNode job = browser.ended();
    assertThat(job.path("state").asText()).isEqualTo("failed");
    assertThat(job.path("notes").toString()).contains("outside the workbench's folder");
  }

  @Test
  @Tag("slow")
  void aKilledChildIsReportedAndTheRestEndWithTheServer() throws IOException, InterruptedException {
    faultOf("load: {format: simulated, meters: 300, days: 540}");
    browser.start("run");
    assertThat(browser.start("run").status()).isEqualTo(409);
    ownChildren().forEach(ProcessHandle::destroyForcibly);
    assertThat(browser.ended().path("notes").toString()).contains("ended with status");
    browser.start("run");
    List<ProcessHandle> running = ownChildren();
    browser.close();
    assertThat(running).hasSize(1).noneMatch(ProcessHandle::isAlive);
    assertThat(folder.resolve(".workbench")).doesNotExist();
  }

  private static List<ProcessHandle> ownChildren() {
    return ProcessHandle.current().children().toList();
  }
}
