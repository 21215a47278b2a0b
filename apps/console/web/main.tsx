import { render } from 'preact';
import 'uplot/dist/uPlot.min.css';
import { App } from './app.js';
import { connect } from './connection.js';
import './styles/base.css';
import './styles/layout.css';
import './styles/panels.css';
import './styles/map.css';
import './styles/play.css';
import './styles/items.css';
import './styles/replay.css';

connect();
render(<App />, document.body);
