-- Each file as it was before a change. The key is the SHA-256 of the source, and times are milliseconds since 1970.
-- The source follows a move and the place does not. Readers are one to a line.
CREATE TABLE velour_versions (
    id BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    source_key VARCHAR(64) NOT NULL,
    source TEXT NOT NULL,
    place TEXT NOT NULL,
    action VARCHAR(20) NOT NULL,
    account VARCHAR(255) NOT NULL,
    batch VARCHAR(36) NOT NULL,
    made_at BIGINT NOT NULL,
    readers TEXT NOT NULL,
    unpublished BOOLEAN NOT NULL,
    unlisted BOOLEAN NOT NULL,
    size BIGINT NOT NULL,
    content BYTEA NOT NULL
);
CREATE INDEX velour_versions_by_source ON velour_versions (source_key, id);
CREATE INDEX velour_versions_by_batch ON velour_versions (batch);
CREATE INDEX velour_versions_by_size ON velour_versions (size);

-- The one move that is under way, if any, and its steps.
CREATE TABLE velour_moves (
    slot INTEGER NOT NULL PRIMARY KEY,
    id VARCHAR(36) NOT NULL,
    origin TEXT NOT NULL,
    target TEXT NOT NULL,
    account VARCHAR(255) NOT NULL
);
CREATE TABLE velour_move_steps (
    move_id VARCHAR(36) NOT NULL,
    step INTEGER NOT NULL,
    kind VARCHAR(10) NOT NULL,
    origin TEXT NOT NULL,
    target TEXT NOT NULL,
    revision TEXT NOT NULL,
    done BOOLEAN NOT NULL,
    content BYTEA NOT NULL,
    PRIMARY KEY (move_id, step)
);
