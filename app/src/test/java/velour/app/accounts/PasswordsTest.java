package velour.app.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class PasswordsTest {
    @Test
    void hashesAreSaltedArgon2id() {
        Passwords passwords = new Passwords(1, 1);
        String hash = passwords.hash("tea for two");
        assertThat(hash).startsWith("$argon2id$v=19$m=19456,t=2,p=1$").isNotEqualTo(passwords.hash("tea for two"));
        assertThat(Passwords.matches("tea for two", hash)).isTrue();
        assertThat(Passwords.matches("tea for too", hash)).isFalse();
        assertThat(Passwords.matches("", "")).isFalse();
    }

    @Test
    void aHashWithOtherParametersStillOpens() {
        // A vector of Argon2's reference implementation.
        String hash = "$argon2id$v=19$m=256,t=2,p=1$c29tZXNhbHQ$nf65EOgLrQMR/uIPnA4rEsF5h7TKyQwu9U1bMCHGi/4";
        assertThat(Passwords.matches("password", hash)).isTrue();
    }

    @Test
    void oneRunsOneWaitsAndTheNextIsTurnedAway() throws Exception {
        Passwords passwords = new Passwords(1, 2);
        FutureTask<String> second = new FutureTask<>(() -> passwords.inTurn(() -> "second"));
        passwords.inTurn(() -> {
            Thread waiting = new Thread(second);
            waiting.start();
            await().until(() -> waiting.getState() == Thread.State.WAITING);
            assertThatThrownBy(() -> passwords.hash("tea for two")).hasMessageContaining("Many people");
            assertThat(second).isNotDone();
            return true;
        });
        assertThat(second.get()).isEqualTo("second");
        assertThat(passwords.inTurn(() -> "later")).isEqualTo("later");
    }
}
