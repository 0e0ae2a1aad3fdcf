package velour.content.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import velour.content.ContentDriver;

class SourcePiecesTest {
    @Test
    void aDownloadWaitsForItsTurnAndGivesItBackEvenIfTheDatabaseFails() throws Exception {
        ContentDriver.Item item = new ContentDriver.Item("a.mp3", "r", 1);
        Semaphore turns = new Semaphore(0);
        FutureTask<byte[]> read = new FutureTask<>(
                new SourcePieces(item, turns, (offset, length) -> Optional.of(new byte[] {7}))::readAllBytes);
        new Thread(read).start();
        await().until(turns::hasQueuedThreads);
        turns.release();
        assertThat(read.get()).containsExactly(7);

        SourcePieces failing = new SourcePieces(item, turns, (offset, length) -> {
            throw new IllegalStateException("down");
        });
        assertThatThrownBy(failing::read).hasMessage("down");
        assertThat(turns.availablePermits()).isOne();
    }
}
