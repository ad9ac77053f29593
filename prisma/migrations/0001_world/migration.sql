-- CreateTable
CREATE TABLE "Area" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "name" TEXT NOT NULL,
    "shape" INTEGER NOT NULL,
    "data" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Room" (
    "vnum" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "area" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "shape" INTEGER NOT NULL,
    "data" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Mob" (
    "vnum" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "area" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "shape" INTEGER NOT NULL,
    "data" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Obj" (
    "vnum" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "area" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "shape" INTEGER NOT NULL,
    "data" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "MobProgram" (
    "vnum" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "area" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "shape" INTEGER NOT NULL,
    "data" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "ObjProgram" (
    "vnum" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "area" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "shape" INTEGER NOT NULL,
    "data" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "RoomProgram" (
    "vnum" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "area" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "shape" INTEGER NOT NULL,
    "data" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Help" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "area" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "shape" INTEGER NOT NULL,
    "data" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Social" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "area" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "shape" INTEGER NOT NULL,
    "data" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Revision" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "author" TEXT NOT NULL,
    "at" TEXT NOT NULL,
    "command" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "reverses" INTEGER,
    "moves" TEXT
);

-- CreateTable
CREATE TABLE "Change" (
    "revision" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "entity" INTEGER NOT NULL,
    "area" INTEGER NOT NULL,
    "after" TEXT,

    PRIMARY KEY ("revision", "position")
);

-- CreateTable
CREATE TABLE "Unsaved" (
    "key" TEXT NOT NULL PRIMARY KEY,
    "saved" TEXT
);

-- CreateTable
CREATE TABLE "Save" (
    "filename" TEXT NOT NULL,
    "digest" TEXT NOT NULL,

    PRIMARY KEY ("filename", "digest")
);

-- CreateTable
CREATE TABLE "Original" (
    "filename" TEXT NOT NULL PRIMARY KEY,
    "bytes" BLOB NOT NULL
);

-- CreateTable
CREATE TABLE "Account" (
    "key" TEXT NOT NULL PRIMARY KEY,
    "name" TEXT NOT NULL,
    "rank" TEXT NOT NULL,
    "security" INTEGER NOT NULL,
    "password" TEXT NOT NULL,
    "protected" BOOLEAN NOT NULL DEFAULT false,
    "since" INTEGER NOT NULL,
    "added" TEXT NOT NULL,
    "seen" TEXT
);

-- CreateTable
CREATE TABLE "Carried" (
    "account" TEXT NOT NULL PRIMARY KEY,
    "data" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Letter" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "sender" TEXT NOT NULL,
    "recipient" TEXT,
    "sent" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "unread" BOOLEAN NOT NULL,
    "kind" TEXT,
    "entity" INTEGER
);

-- CreateTable
CREATE TABLE "Token" (
    "digest" TEXT NOT NULL PRIMARY KEY,
    "account" TEXT NOT NULL,
    "issued" TEXT NOT NULL,
    "expires" TEXT
);

-- CreateTable
CREATE TABLE "Desk" (
    "account" TEXT NOT NULL PRIMARY KEY,
    "data" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Setting" (
    "key" TEXT NOT NULL PRIMARY KEY,
    "value" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Part" (
    "position" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "data" TEXT NOT NULL
);

-- CreateIndex
CREATE UNIQUE INDEX "Revision_reverses_key" ON "Revision"("reverses");

-- CreateIndex
CREATE INDEX "Revision_author_id_idx" ON "Revision"("author", "id");

-- CreateIndex
CREATE INDEX "Change_kind_entity_revision_idx" ON "Change"("kind", "entity", "revision");

-- CreateIndex
CREATE INDEX "Change_area_revision_idx" ON "Change"("area", "revision");

-- CreateIndex
CREATE INDEX "Letter_recipient_idx" ON "Letter"("recipient");
