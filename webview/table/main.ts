import '../base.css';
import { TableApp } from './table-app';
import './bars.css';
import './grid.css';
import './problems.css';
import './steps.css';
import { showTooltips } from './tooltip';

new TableApp();
showTooltips();
