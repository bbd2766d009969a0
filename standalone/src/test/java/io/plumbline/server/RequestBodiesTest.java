package io.plumbline.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plumbline.host.Pace;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** With a clock that is moved by each read. */
@Tag("capped")
class RequestBodiesTest {
    private double now;
    private final RequestBodies bodies = new RequestBodies(1 << 22, new Pace(() -> now));

    private int send(int size, int bytesEachSecond, long announced) throws Exception {
        InputStream paced = new ByteArrayInputStream(new byte[size]) {
            @Override
            public synchronized int read(byte[] target, int offset, int length) {
                now++;
                return super.read(target, offset, Math.min(length, bytesEachSecond));
            }
        };
        return bodies.read(paced, announced, body -> body.length);
    }

    @Test
    void aTrickleIsCutOffAndItsRoomIsFreed() throws Exception {
        assertThatThrownBy(() -> send(1 << 22, 10, 1 << 22)).hasMessageContaining("stalled");
        assertThat(now).isBetween(30.0, 32.0);
        assertThat(send(1 << 22, 51_000, 1 << 22)).isEqualTo(1 << 22);
    }

    @Test
    void tooMuchIsRefusedWhetherAnnouncedOrNot() {
        assertThatThrownBy(() -> send(0, 1, 1L << 32)).hasMessageContaining("may have 4 MiB");
        assertThat(now).isZero();
        assertThatThrownBy(() -> send(1 << 23, 1 << 16, -1)).hasMessageContaining("may have 4 MiB");
        assertThat(now).isEqualTo(65);
    }
}
