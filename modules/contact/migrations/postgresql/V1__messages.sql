CREATE TABLE contact_messages (
    id BIGSERIAL PRIMARY KEY,
    page TEXT NOT NULL,
    name TEXT NOT NULL,
    email TEXT NOT NULL,
    message TEXT NOT NULL,
    sent_at TIMESTAMPTZ NOT NULL
);
