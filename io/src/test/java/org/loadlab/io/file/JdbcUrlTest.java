package org.loadlab.io.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loadlab.transforms.InputException;

class JdbcUrlTest {
  private static final String SERVER = "jdbc:postgresql://127.0.0.1:5432/meters";

  @Test
  void aPasswordReachesTheDriverApartFromTheUrlAndNeedsNoEscaping() {
    JdbcUrl url = new JdbcUrl(SERVER + "?password=${WORD}&user=${WHO}");
    JdbcUrl.Login login = url.login(Map.of("WORD", "a&b%41 $1", "WHO", "lab"));
    assertThat(login.url()).isEqualTo(SERVER + "?user=lab");
    assertThat(login.properties()).isEqualTo(Map.of("password", "a&b%41 $1"));
    assertThat(login.censor("'a&b%41 $1' is wrong")).isEqualTo("'***' is wrong");
    assertThat(url).hasToString(SERVER);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SERVER + "?password=s%40me",
        "postgresql://lab:s%40me@127.0.0.1:5432/meters",
        "postgresql://lab:s@me@127.0.0.1:5432/meters"
      })
  void aVariableMayHoldTheWholeUrl(String whole) {
    JdbcUrl.Login login = new JdbcUrl("jdbc:${URL}").login(Map.of("URL", whole));
    assertThat(login.url()).isEqualTo(SERVER);
    assertThat(login.properties()).containsEntry("password", "s@me");
    assertThat(login.censor("cannot parse " + whole)).doesNotContain("s@me", "s%40me");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SERVER + "?user=lab&password=sesame",
        SERVER + "?sslpassword=sesame${MORE}",
        "jdbc:mysql://lab:sesame@127.0.0.1/meters",
        "jdbc:sqlserver://127.0.0.1;PWD=sesame;encrypt=true",
        "jdbc:oracle:thin:lab/sesame@127.0.0.1:1521:meters"
      })
  void aPasswordThatIsWrittenOutIsRefusedAndNotRepeated(String written) {
    assertThatThrownBy(() -> new JdbcUrl(written))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("password=${NAME}")
        .hasMessageNotContaining("sesame");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "postgres://lab:sesame@127.0.0.1/meters",
        "s3://key:ses/ame@bucket/readings",
        "azfs://account/readings.csv?sv=1&sig=sesame",
        SERVER + "?password=sesame"
      })
  void soIsOneInThePathOfAFile(String path) {
    assertThatThrownBy(() -> InputFiles.match(List.of(path)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("holds a password")
        .hasMessageNotContaining("//key")
        .hasMessageNotContaining("sesame");
  }

  @Test
  void aWorkerWithoutTheVariableNamesIt() {
    assertThatThrownBy(() -> new JdbcUrl(SERVER + "?password=${WORD}").login(Map.of()))
        .hasMessageContaining("WORD is not set");
  }
}
