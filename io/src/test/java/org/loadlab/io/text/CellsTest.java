package org.loadlab.io.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CellsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-01-31 13:30",
        "2024-01-31T13:30:00.000Z",
        "2024-01-31 14:30:00+01:00",
        "2024-01-31 08:30:00-05",
        "2024/1/31 13:30:00 UTC",
        "31/01/2024 13:30",
        "1/31/24 1:30 PM",
        "31.01.2024 13.30",
        "31-Jan-24 13:30",
        "Wed, 31 Jan 2024 13:30:00 GMT",
        "January 31st, 2024 at 1:30pm",
        "Wed Jan 31 13:30:00 2024",
        "20240131T1330",
        "202401311330",
        "1706707800",
        "1706707800000",
        "45322.5625",
        "2024-01-31T14:30+01:00[Europe/Paris]"
      })
  void theUsualSpellingsOfOneTime(String text) {
    Stamps stamps = new Stamps(null);
    assertThat(stamps.readNumeric(Row.of(text), 0)).isTrue();
    assertThat(Instant.ofEpochSecond(stamps.second())).hasToString("2024-01-31T13:30:00Z");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "2024",
        "0.219",
        "2013.05",
        "2024-13-01",
        "2023-02-29",
        "2024-01-31 25:00",
        "2024-01-31 13:5",
        "13/13/2024",
        "2024-01-31 13:30 XYZ",
        "1:30 PM",
        "MAC000002"
      })
  void whatIsNoDate(String text) {
    assertThat(new Stamps(null).read(text)).isFalse();
  }

  @Property(seed = "1")
  void theFastPathRoundsAsTheJdkDoes(
      @ForAll @LongRange(min = 0, max = 99_999_999_999_999L) long digits,
      @ForAll @IntRange(min = 0, max = 14) int scale) {
    String text = BigDecimal.valueOf(digits, scale).toPlainString();
    assertThat(new Numbers('.').read(Row.of(text), 0)).isEqualTo(Double.parseDouble(text));
  }

  @Test
  void theDecimalMarkComesFromTheCellsThatShowIt() {
    Numbers european = Numbers.detect(Stream.of("1.234", "0,5"), '\t');
    assertThat(Stream.of("1.234", "1.234,5", "\u22122,5", "0.5").map(european::read))
        .containsExactly(1234.0, 1234.5, -2.5, Numbers.UNREADABLE);
    assertThat(Numbers.detect(Stream.of("1,234", "0.5"), '\t').read("1,234")).isEqualTo(1234);
    assertThat(Stream.of("1d", "0x10", "1e400", "1,23,4").map(new Numbers('.')::read))
        .containsOnly(Numbers.UNREADABLE);
  }
}
