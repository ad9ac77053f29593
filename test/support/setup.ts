// No test may reach the database that the developer's own olc uses.
delete process.env.DATABASE_URL;
