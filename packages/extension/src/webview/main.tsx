import { render } from 'preact';
import { Preview } from './preview.js';
import { start } from './store.js';
import './styles/index.css';

const root = document.body.appendChild(document.createElement('div'));
start((state) => render(<Preview {...state} />, root));
