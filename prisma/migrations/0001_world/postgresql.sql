-- CreateTable
CREATE TABLE "Area" (
    "id" INTEGER NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "shape" INTEGER NOT NULL,
    "data" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Area_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Room" (
    "vnum" INTEGER NOT NULL,
    "area" INTEGER NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "shape" INTEGER NOT NULL,
    "data" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Room_pkey" PRIMARY KEY ("vnum")
);

-- CreateTable
CREATE TABLE "Mob" (
    "vnum" INTEGER NOT NULL,
    "area" INTEGER NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "shape" INTEGER NOT NULL,
    "data" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Mob_pkey" PRIMARY KEY ("vnum")
);

-- CreateTable
CREATE TABLE "Obj" (
    "vnum" INTEGER NOT NULL,
    "area" INTEGER NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "shape" INTEGER NOT NULL,
    "data" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Obj_pkey" PRIMARY KEY ("vnum")
);

-- CreateTable
CREATE TABLE "MobProgram" (
    "vnum" INTEGER NOT NULL,
    "area" INTEGER NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "shape" INTEGER NOT NULL,
    "data" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "MobProgram_pkey" PRIMARY KEY ("vnum")
);

-- CreateTable
CREATE TABLE "ObjProgram" (
    "vnum" INTEGER NOT NULL,
    "area" INTEGER NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "shape" INTEGER NOT NULL,
    "data" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "ObjProgram_pkey" PRIMARY KEY ("vnum")
);

-- CreateTable
CREATE TABLE "RoomProgram" (
    "vnum" INTEGER NOT NULL,
    "area" INTEGER NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "shape" INTEGER NOT NULL,
    "data" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "RoomProgram_pkey" PRIMARY KEY ("vnum")
);

-- CreateTable
CREATE TABLE "Help" (
    "id" INTEGER NOT NULL,
    "area" INTEGER NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "shape" INTEGER NOT NULL,
    "data" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Help_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Social" (
    "id" INTEGER NOT NULL,
    "area" INTEGER NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "shape" INTEGER NOT NULL,
    "data" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Social_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Revision" (
    "id" INTEGER NOT NULL,
    "author" TEXT COLLATE "C" NOT NULL,
    "at" TEXT COLLATE "C" NOT NULL,
    "command" TEXT COLLATE "C" NOT NULL,
    "action" TEXT COLLATE "C" NOT NULL,
    "reverses" INTEGER,
    "moves" TEXT COLLATE "C",

    CONSTRAINT "Revision_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Change" (
    "revision" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "kind" TEXT COLLATE "C" NOT NULL,
    "entity" INTEGER NOT NULL,
    "area" INTEGER NOT NULL,
    "after" TEXT COLLATE "C",

    CONSTRAINT "Change_pkey" PRIMARY KEY ("revision","position")
);

-- CreateTable
CREATE TABLE "Unsaved" (
    "key" TEXT COLLATE "C" NOT NULL,
    "saved" TEXT COLLATE "C",

    CONSTRAINT "Unsaved_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "Save" (
    "filename" TEXT COLLATE "C" NOT NULL,
    "digest" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Save_pkey" PRIMARY KEY ("filename","digest")
);

-- CreateTable
CREATE TABLE "Original" (
    "filename" TEXT COLLATE "C" NOT NULL,
    "bytes" BYTEA NOT NULL,

    CONSTRAINT "Original_pkey" PRIMARY KEY ("filename")
);

-- CreateTable
CREATE TABLE "Account" (
    "key" TEXT COLLATE "C" NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "rank" TEXT COLLATE "C" NOT NULL,
    "security" INTEGER NOT NULL,
    "password" TEXT COLLATE "C" NOT NULL,
    "protected" BOOLEAN NOT NULL DEFAULT false,
    "since" INTEGER NOT NULL,
    "added" TEXT COLLATE "C" NOT NULL,
    "seen" TEXT COLLATE "C",

    CONSTRAINT "Account_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "Carried" (
    "account" TEXT COLLATE "C" NOT NULL,
    "data" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Carried_pkey" PRIMARY KEY ("account")
);

-- CreateTable
CREATE TABLE "Letter" (
    "id" INTEGER NOT NULL,
    "sender" TEXT COLLATE "C" NOT NULL,
    "recipient" TEXT COLLATE "C",
    "sent" TEXT COLLATE "C" NOT NULL,
    "text" TEXT COLLATE "C" NOT NULL,
    "unread" BOOLEAN NOT NULL,
    "kind" TEXT COLLATE "C",
    "entity" INTEGER,

    CONSTRAINT "Letter_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Token" (
    "digest" TEXT COLLATE "C" NOT NULL,
    "account" TEXT COLLATE "C" NOT NULL,
    "issued" TEXT COLLATE "C" NOT NULL,
    "expires" TEXT COLLATE "C",

    CONSTRAINT "Token_pkey" PRIMARY KEY ("digest")
);

-- CreateTable
CREATE TABLE "Desk" (
    "account" TEXT COLLATE "C" NOT NULL,
    "data" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Desk_pkey" PRIMARY KEY ("account")
);

-- CreateTable
CREATE TABLE "Setting" (
    "key" TEXT COLLATE "C" NOT NULL,
    "value" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Setting_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "Part" (
    "position" INTEGER NOT NULL,
    "data" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Part_pkey" PRIMARY KEY ("position")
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
