package io.sdkfactory.task;

import static io.sdkfactory.task.BuildState.BUILDING;
import static io.sdkfactory.task.BuildState.FETCHING;
import static io.sdkfactory.task.BuildState.SIGNING;
import static io.sdkfactory.task.BuildState.TESTING;
import static java.time.Duration.ZERO;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.engine.Progress.SstateUse;
import io.sdkfactory.testing.Specs;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ForecastTest {
  private static final String SPEC = "distro: poky";
  private static final Forecast.Earlier COLD = earlier(SPEC, missing(1950), 400);
  private static final Forecast.Earlier WARM = earlier(SPEC, missing(0), 5);

  private static SstateUse missing(int objects) {
    return new SstateUse(2000, 2000 - objects, 0);
  }

  private static Forecast.Earlier earlier(String spec, SstateUse sstate, int minutes) {
    return new Forecast.Earlier(
        Specs.of(spec),
        sstate,
        Map.of(
            FETCHING,
            ofMinutes(9),
            BUILDING,
            ofMinutes(minutes),
            TESTING,
            ofMinutes(2),
            SIGNING,
            ofMinutes(1)));
  }

  private static Forecast from(Forecast.Earlier... builds) {
    return new Forecast(Specs.of(SPEC), List.of(builds));
  }

  @Test
  void goesByTheBuildThatHadAboutAsMuchToDo() {
    Forecast forecast = from(WARM, COLD);

    assertThat(forecast.timeLeft(BUILDING, ofMinutes(100), missing(1950))).hasValue(ofMinutes(303));
    assertThat(forecast.timeLeft(BUILDING, ZERO, missing(950))).hasValue(ofMinutes(203));
    assertThat(forecast.timeLeft(BUILDING, ZERO, missing(50))).hasValue(ofMinutes(13));
  }

  @Test
  void prefersTheSameImageAndIgnoresOtherLayers() {
    Forecast.Earlier otherImage = earlier("{distro: poky, image: other}", missing(0), 50);
    Forecast.Earlier otherLayers = earlier("template: poky-wrynose", missing(0), 70);

    assertThat(from(otherImage, WARM).timeLeft(BUILDING, ZERO, missing(0))).hasValue(ofMinutes(8));
    assertThat(from(otherLayers, otherImage).timeLeft(BUILDING, ZERO, missing(0)))
        .hasValue(ofMinutes(53));
    assertThat(from(otherLayers).timeLeft(BUILDING, ZERO, missing(0))).isEmpty();
  }

  @Test
  void saysNothingRatherThanGuess() {
    assertThat(from(COLD).timeLeft(FETCHING, ZERO, null)).isEmpty();
    assertThat(from(WARM).timeLeft(BUILDING, ofMinutes(6), missing(0))).isEmpty();
  }

  @Test
  void anEngineWithoutSstateNeedsNone() {
    Forecast forecast = from(earlier(SPEC, null, 4));

    assertThat(forecast.timeLeft(FETCHING, ofMinutes(1), null)).hasValue(ofMinutes(15));
    assertThat(forecast.timeLeft(TESTING, ofMinutes(9), null)).hasValue(ofMinutes(1));
  }
}
