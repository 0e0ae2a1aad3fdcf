-- Every id is a SHA-256 digest: of the folded name for an account, and of the secret for a sign-in or a link.
-- Times are milliseconds since 1970.
CREATE TABLE IF NOT EXISTS velour_accounts (
    id VARCHAR(64) PRIMARY KEY,
    name VARCHAR(255) NOT NULL,
    roles TEXT NOT NULL,
    hash VARCHAR(255) NOT NULL
) ENGINE = InnoDB DEFAULT CHARSET = utf8mb4 COLLATE = utf8mb4_bin;

CREATE TABLE IF NOT EXISTS velour_sign_ins (
    id VARCHAR(64) PRIMARY KEY,
    account VARCHAR(64) NOT NULL,
    hash VARCHAR(255) NOT NULL,
    expires BIGINT NOT NULL
) ENGINE = InnoDB DEFAULT CHARSET = utf8mb4 COLLATE = utf8mb4_bin;

CREATE TABLE IF NOT EXISTS velour_account_links (
    id VARCHAR(64) PRIMARY KEY,
    account VARCHAR(64) NOT NULL,
    maker VARCHAR(64) NOT NULL,
    expires BIGINT NOT NULL
) ENGINE = InnoDB DEFAULT CHARSET = utf8mb4 COLLATE = utf8mb4_bin;

CREATE TABLE IF NOT EXISTS velour_sign_in_tries (
    id VARCHAR(64) PRIMARY KEY,
    tries INTEGER NOT NULL,
    expires BIGINT NOT NULL
) ENGINE = InnoDB DEFAULT CHARSET = utf8mb4 COLLATE = utf8mb4_bin;

-- Its one row is updated first in each change, so that servers take turns.
CREATE TABLE IF NOT EXISTS velour_account_lock (
    id INTEGER PRIMARY KEY,
    turns BIGINT NOT NULL
) ENGINE = InnoDB DEFAULT CHARSET = utf8mb4 COLLATE = utf8mb4_bin;

INSERT IGNORE INTO velour_account_lock (id, turns) VALUES (1, 0);
