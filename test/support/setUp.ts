// Vitest runs this file again before each test file, but what it imports runs once in a process.
import "./plainLoading.ts"
