export { atOnce } from '../../capture/slices';
