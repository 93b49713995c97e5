import { startNodeServer } from './start.js';

startNodeServer();
