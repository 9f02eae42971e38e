package org.loadlab.io.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loadlab.transforms.analyse.Scoreboard;
import org.loadlab.transforms.compare.Twins;
import org.loadlab.transforms.evaluate.Metrics;

class TechniqueNamesTest {
  private static final String SCORES =
      """
      technique,source,repeat,span,delay,algorithm,status,reason,n,MAE,MAPE,MaxAE,meters,sawFuture,label
      a,town,1,90d,0h,naive,ok,,100,2,20,9,8,false,naive with span 90d
      b,town,1,all,0h,naive,ok,,100,2.0000000000001,20,9,8,false,naive with span all
      c,town,1,90d,0h,linreg,ok,,100,1,10,9,8,false,linreg with span 90d
      d,town,1,all,0h,linreg,ok,,100,1,10,8,8,false,linreg with span all
      """;

  @TempDir Path folder;

  private StoredSource source(String scores) throws IOException {
    return RunFolders.write(folder, "{'by': ['MAE']}", Map.of("scores.csv", scores));
  }

  private List<String> find(String text) throws IOException {
    StoredSource source = source(SCORES);
    return new TechniqueNames(source, source.board())
        .find(text).stream().map(Scoreboard.Row::technique).toList();
  }

  private List<String> names(String scores) throws IOException {
    Scoreboard board = source(scores).board();
    Twins twins = new Twins(board);
    return twins.distinct(board.rows(), Scoreboard.Row::technique).stream()
        .map(twins::name)
        .toList();
  }

  @Test
  void twinsHaveOneNameWithoutTheDecisionThatTheyIgnore() throws IOException {
    assertThat(names(SCORES))
        .containsExactly("naive", "linreg with span 90d", "linreg with span all");
  }

  @Test
  void techniquesUnderOtherFactsOrWithoutScoresAreNotTwins() throws IOException {
    assertThat(names(SCORES.replace("b,town,1,all,0h", "b,town,1,90d,1h"))).hasSize(4);
    assertThat(names(SCORES.replaceAll(",100,[\\d.]+,\\d+,", ",100,,,"))).hasSize(4);
  }

  @Test
  void anIdALabelAndANameAllServe() throws IOException {
    assertThat(find("d")).containsExactly("d");
    assertThat(find("naive with span all")).containsExactly("b");
    assertThat(find("naive")).containsExactly("a", "b");
  }

  @Test
  void aNameThatIsUnclearOrUnknownIsRefusedWithThoseThatWouldServe() {
    assertThatThrownBy(() -> find("linreg"))
        .hasMessageContainingAll(
            "could mean several", "'linreg with span 90d' or 'linreg with span all'");
    assertThatThrownBy(() -> find("naive with span 1d"))
        .hasMessageContainingAll("no technique 'naive with span 1d' ran", "such as 'naive'");
    assertThatThrownBy(() -> find("")).hasMessageContaining("no technique");
  }

  @Test
  void aScaleFromOtherTrainingStepsDoesNotPartTwins() throws IOException {
    Scoreboard plain = source(SCORES.replace("2.0000000000001,20,9", "2,20,7")).board();
    Scoreboard scaled =
        new Scoreboard(
            "town",
            plain.decisions(),
            plain.locked(),
            Stream.of("MAE", "MAPE", "MASE").map(Metrics::named).toList(),
            plain.rows());
    assertThat(new Twins(plain).of("a")).hasSize(1);
    assertThat(new Twins(scaled).of("a")).hasSize(2);
  }
}
