package io.plumbline.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.coverage.data.Crs;
import io.plumbline.format.common.CrsCodes;
import io.plumbline.testing.Fixtures;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The CRSs that are built without the EPSG database, against it. */
class CrsCodesTest {
    @Test
    void everyUtmZoneIsTheDatabases() {
        for (int code : IntStream.rangeClosed(1, 60)
                .flatMap(zone -> IntStream.of(32600 + zone, 32700 + zone))
                .toArray()) {
            Crs own = CrsCodes.find(code).orElseThrow();
            Crs theirs = Crs.of(Fixtures.crs("EPSG:" + code)).orElseThrow();
            assertThat(own.epsg()).hasValue(code);
            assertThat(own.system().getName().getCode())
                    .isEqualTo(theirs.system().getName().getCode());
            assertThat(Fixtures.convert(own.system(), Crs.WGS84.system(), 712_345, 5_123_456))
                    .containsExactly(
                            Fixtures.convert(theirs.system(), Crs.WGS84.system(), 712_345, 5_123_456), within(1e-10));
            assertThat(own.position(712_345, 5_123_456)
                            .minus(theirs.position(712_345, 5_123_456))
                            .length())
                    .isLessThan(1e-6);
        }
    }
}
